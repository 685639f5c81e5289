package dev.gatesmith.shell;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A fresh session for each test, in a folder that holds a tiny library and a small netlist. */
abstract class ShellTestBase {
  @TempDir Path folder;
  TestShell shell;

  @BeforeEach
  void startSession() throws IOException {
    shell = new TestShell(folder);
    for (String name : List.of("tiny.lib", "pair.v")) {
      try (InputStream in = ShellTestBase.class.getResourceAsStream(name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
    shell.ok("set target_library tiny.lib");
  }

  void readVerilog(String text) {
    shell.write("source.v", text);
    shell.ok("read_file -format verilog source.v");
  }

  /** The names of a query's objects, between blanks. */
  String names(String query) {
    return shell.ok("query_objects {" + shell.eval(query) + "}").output().replaceAll("[{}\n]", "");
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }
}
