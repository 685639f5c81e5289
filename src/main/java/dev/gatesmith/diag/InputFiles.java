package dev.gatesmith.diag;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Opens the user's files, plain or gzipped. */
public final class InputFiles {
  private static final int BUFFER_BYTES = 1 << 16;

  private InputFiles() {}

  /** Opens a file, and unpacks it if its content is gzip, whatever its name. */
  public static InputStream open(Path path) throws IOException {
    var in = new BufferedInputStream(Files.newInputStream(path), BUFFER_BYTES);
    try {
      in.mark(2);
      boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Reads UTF-8, UTF-16 with a byte-order mark or, failing those, Latin-1. */
  public static String readText(Path path) {
    try (InputStream in = open(path)) {
      return decode(in.readAllBytes());
    } catch (IOException e) {
      throw cannotRead(path, e);
    }
  }

  public static DiagnosticException cannotRead(Path path, IOException cause) {
    return DiagMessages.CANNOT_READ
        .of("Cannot read '" + path + "': " + DiagMessages.reason(cause) + ".")
        .exception();
  }

  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (mark == 0xfeff || mark == 0xfffe) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    int start = mark == 0xefbb && bytes.length >= 3 ? 3 : 0;
    try {
      var content = ByteBuffer.wrap(bytes, start, bytes.length - start);
      return StandardCharsets.UTF_8.newDecoder().decode(content).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, start, bytes.length - start, StandardCharsets.ISO_8859_1);
    }
  }
}
