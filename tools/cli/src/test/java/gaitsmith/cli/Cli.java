package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command, in this JVM. */
record Cli(int exit, String out, String err) {
  /** The checkout's root. */
  static final Path ROOT = Path.of(System.getProperty("gaitsmith.root"));

  static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    return new Cli(
        Main.run(new PrintWriter(out), new PrintWriter(err), words),
        out.toString(),
        err.toString());
  }

  /** Asserts success. */
  Cli ok() {
    assertEquals(0, exit, err + out);
    return this;
  }

  /** Asserts a refusal of bad input whose message has all these parts. */
  Cli refused(String... parts) {
    assertEquals(2, exit, err + out);
    assertEquals("", out);
    assertFalse(err.contains("\tat "), err);
    for (String part : parts) {
      assertTrue(err.contains(part), "no '" + part + "' in: " + err);
    }
    return this;
  }

  JsonNode json() {
    try {
      return new ObjectMapper()
          .enable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(out);
    } catch (IOException e) {
      throw new AssertionError("not one JSON document: " + out + err, e);
    }
  }
}
