package gaitsmith.workbench.starter;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.workbench.catalogue.BundledModels;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The texts that a new description starts from. */
final class Templates {
  private static final Pattern FIELD = Pattern.compile("\\$\\{(\\w+)}");

  private Templates() {}

  /** A five-link walker with its links inline, and the bundled five-link's gait. */
  static String fiveLink(String name) {
    String gait =
        TextFiles.read(BundledModels.path("five-link-slip.gait"), Limits.YAML_BYTES)
            .lines()
            .filter(line -> !line.startsWith("format:"))
            .map(line -> "  " + line)
            .collect(Collectors.joining("\n"));
    return fill("five-link", Map.of("name", scalar(name), "gait", gait));
  }

  /** A template with each ${field} replaced. */
  static String fill(String template, Map<String, String> fields) {
    try (InputStream in = Templates.class.getResourceAsStream(template + ".yaml")) {
      String text =
          new String(Objects.requireNonNull(in, template).readAllBytes(), StandardCharsets.UTF_8);
      return FIELD
          .matcher(text)
          .replaceAll(
              match ->
                  Matcher.quoteReplacement(Objects.requireNonNull(fields.get(match.group(1)))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text as YAML that means just that text. A JSON string is such YAML. */
  static String scalar(String text) {
    return text.matches("[\\p{L}_./][\\p{L}\\p{N}_./-]*")
        ? text
        : "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"";
  }
}
