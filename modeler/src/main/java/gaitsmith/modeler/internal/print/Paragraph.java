package gaitsmith.modeler.internal.print;

import java.util.List;

/** Equations under one heading. */
record Paragraph(String heading, List<Line> lines) {
  /** symbol[indices] = value, where the value is already in the notation. */
  record Line(String symbol, List<String> indices, String value) {}
}
