package generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;

/** The parameters in {@code model.properties}. */
final class Model {
  private final Properties values = new Properties();

  Model(Path file) throws IOException {
    try (var in = Files.newBufferedReader(file)) {
      values.load(in);
    }
  }

  double get(String name) {
    return Double.parseDouble(Objects.requireNonNull(values.getProperty(name), name));
  }
}
