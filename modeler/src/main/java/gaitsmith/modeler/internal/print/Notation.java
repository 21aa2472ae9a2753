package gaitsmith.modeler.internal.print;

import gaitsmith.modeler.text.Names;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Collectors;

/** How equations are written. A user's names stay text in both. */
public enum Notation {
  TEXT {
    @Override
    String name(String name) {
      return Names.inFormula(name).replaceAll("\\p{Cntrl}", " ");
    }

    @Override
    String rate(String name) {
      return "rate(" + name(name) + ")";
    }

    @Override
    String curve(String name, int order) {
      return "curve" + "'".repeat(order) + "(" + name(name) + ")";
    }

    @Override
    String document(String title, List<Paragraph> paragraphs) {
      StringBuilder text =
          new StringBuilder(
              "Equations of " + name(title) + ". Entries that are zero are left out.\n");
      for (Paragraph paragraph : paragraphs) {
        text.append('\n').append(paragraph.heading()).append('\n');
        for (Paragraph.Line line : paragraph.lines()) {
          String indices =
              line.indices().stream().map(this::name).collect(Collectors.joining(", ", "[", "]"));
          text.append("  ")
              .append(line.symbol())
              .append(line.indices().isEmpty() ? "" : indices)
              .append(" = ")
              .append(line.value())
              .append('\n');
        }
      }
      return text.toString();
    }
  },

  LATEX {
    @Override
    String name(String name) {
      return "\\textit{" + escape(name) + "}";
    }

    @Override
    String rate(String name) {
      return "\\dot{q}_{" + name(name) + "}";
    }

    @Override
    String curve(String name, int order) {
      return "{c" + "'".repeat(order) + "}_{" + name(name) + "}";
    }

    @Override
    String document(String title, List<Paragraph> paragraphs) {
      StringBuilder text =
          new StringBuilder(
              "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage{amsmath}\n\\begin{document}\n\\raggedright\n");
      text.append("\\section*{Equations of ")
          .append(escape(title))
          .append("}\nEntries that are zero are left out.\n");
      for (Paragraph paragraph : paragraphs) {
        text.append("\n\\paragraph{").append(escape(paragraph.heading())).append("}\\leavevmode\n");
        for (Paragraph.Line line : paragraph.lines()) {
          String indices =
              line.indices().stream().map(this::name).collect(Collectors.joining(",\\,"));
          // Inline mathematics, because it can break across lines.
          text.append("\n$\\mathrm{")
              .append(line.symbol())
              .append("}_{")
              .append(indices)
              .append("} = ")
              .append(line.value())
              .append("$\n");
        }
      }
      return text.append("\n\\end{document}\n").toString();
    }
  };

  abstract String name(String name);

  abstract String rate(String name);

  /** A gait's curve, or its derivative in the phase. */
  abstract String curve(String name, int order);

  abstract String document(String title, List<Paragraph> paragraphs);

  /** LaTeX text. A character that its standard fonts lack is shown by its code. */
  private static String escape(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(
            c ->
                switch (c) {
                  case '\\' -> "\\textbackslash{}";
                  case '~' -> "\\textasciitilde{}";
                  case '^' -> "\\textasciicircum{}";
                  case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
                  default ->
                      c > 0xff || Character.isISOControl(c)
                          ? String.format("[U+%04X]", c)
                          : Character.toString(c);
                })
        .collect(Collectors.joining());
  }
}
