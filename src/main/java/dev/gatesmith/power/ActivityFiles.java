package dev.gatesmith.power;

import dev.gatesmith.diag.Cancellation;
import dev.gatesmith.diag.Diagnostics;
import dev.gatesmith.diag.InputFiles;
import dev.gatesmith.netlist.FlatNetlist;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** Reads the switching activity that a simulation recorded. Files may be gzipped. */
public final class ActivityFiles {
  /** The formats that simulators write. */
  public enum Format {
    SAIF,
    VCD
  }

  /**
   * How a file relates to the design.
   *
   * @param instance the design's path in the file, such as {@code bench/dut}; empty for the file's
   *     top
   * @param isRtl whether the source was simulated, so that not all signals are in the netlist
   */
  public record Options(Format format, String instance, boolean isRtl) {}

  private ActivityFiles() {}

  /**
   * Returns the activity of the design's signals, or throws if the file is malformed or mismatched.
   */
  public static List<SwitchingActivity> read(
      Path file,
      FlatNetlist design,
      Options options,
      Diagnostics diagnostics,
      Cancellation cancellation) {
    var recording = new Recording(design, options);
    try (InputStream in = InputFiles.open(file)) {
      boolean isSaif = options.format() == Format.SAIF;
      var words = new WordReader(file.toString(), in, isSaif, cancellation);
      if (isSaif) {
        new SaifReader(words, recording).read();
      } else {
        new VcdReader(words, recording).read();
      }
      return recording.finish(words.place(), diagnostics);
    } catch (IOException e) {
      throw InputFiles.cannotRead(file, e);
    }
  }
}
