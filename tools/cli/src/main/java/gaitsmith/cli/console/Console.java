package gaitsmith.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.modeler.Problem;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's words go: the result to stdout, as text or JSON, and the rest to stderr. */
public final class Console {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  private boolean json;

  /** Prints whichever form was asked for. */
  public void result(JsonNode document, String text) {
    print(json ? Json.write(document) : text.stripTrailing());
  }

  public void print(String text) {
    Objects.requireNonNull(command).commandLine().getOut().println(text);
  }

  public void progress(String line) {
    Objects.requireNonNull(command).commandLine().getErr().println(line);
  }

  public void warn(List<Problem> warnings) {
    warnings.forEach(warning -> progress("warning: " + warning));
  }

  /** A labelled line, or nothing if its first figure does not apply. */
  public static String row(String label, String pattern, Object... values) {
    if (values.length > 0 && values[0] instanceof Double first && first.isNaN()) {
      return "";
    }
    return "  "
        + label
        + " ".repeat(Math.max(1, 22 - label.codePointCount(0, label.length())))
        + format(pattern, values)
        + "\n";
  }

  /** {@link String#format}, the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
