package gaitsmith.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One run of {@code paper} for every test that reads it, since it takes seconds. */
final class SharedPaper {
  static final JsonNode JSON = run();

  private SharedPaper() {}

  private static JsonNode run() {
    try {
      Path folder = Files.createTempDirectory("gaitsmith-paper");
      folder.toFile().deleteOnExit();
      folder.resolve("paper.html").toFile().deleteOnExit();
      return Cli.run("paper", "--json", "--out", folder, "--export", "none").ok().json();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
