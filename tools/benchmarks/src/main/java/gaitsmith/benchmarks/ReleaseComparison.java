package gaitsmith.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** This version's time over the release's, for the planar tick and simulation. */
final class ReleaseComparison {
  /** HotSpot compiles differently in each JVM, so a figure is the median of several. */
  private static final int JVMS = 4;

  private ReleaseComparison() {}

  /** Prints the table, given the folder that has the release's jars. */
  static void print(String releaseJars) {
    Table.heading("Walker", "Tick", "Simulation");
    for (String walker : List.of("five-link-slip", "seven-link-slip", "rabbit")) {
      List<String> cells = new ArrayList<>(List.of("`" + walker + "`"));
      for (String work : List.of("tick", "simulation")) {
        cells.add(medianAndRange(releaseJars, walker, work));
      }
      Table.row(cells.toArray(String[]::new));
    }
  }

  private static String medianAndRange(String releaseJars, String walker, String work) {
    double[] ratios = new double[JVMS];
    for (int i = 0; i < JVMS; i++) {
      ratios[i] =
          Programs.json(ReleaseProbe.class, releaseJars, walker, work, i % 2 == 0)
              .required("ratio")
              .asDouble();
    }
    Arrays.sort(ratios);
    double median = (ratios[JVMS / 2 - 1] + ratios[JVMS / 2]) / 2;
    String range = Table.number(ratios[0], 2) + "–" + Table.number(ratios[JVMS - 1], 2);
    return Table.number(median, 2) + " (" + range + ")";
  }
}
