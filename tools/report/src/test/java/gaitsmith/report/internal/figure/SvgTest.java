package gaitsmith.report.internal.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.stability.Eigenvalue;
import gaitsmith.workbench.run.Incident;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class SvgTest {
  private static final String AWKWARD = "</text><script>&\"{0}\" 膝";

  private static List<Element> elements(Figure figure, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(Svg.of(figure))))
            .getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static List<String> texts(Figure figure) throws Exception {
    return elements(figure, "text").stream().map(Element::getTextContent).toList();
  }

  private static double[] numbers(String text) {
    return Pattern.compile("-?[\\d.]+")
        .matcher(text)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group()))
        .toArray();
  }

  private static Plot plot(double... y) {
    double[] x = IntStream.range(0, y.length).mapToDouble(i -> i).toArray();
    return new Plot(
        "id",
        "Title",
        Axis.TIME,
        new Axis(AWKWARD, "m"),
        List.of(Series.nth(0, AWKWARD, x, y, x), Series.nth(1, "other", x, y, x)));
  }

  @Test
  void namesAndUnitsAreText() throws Exception {
    List<String> texts = texts(plot(1, 2));
    assertTrue(
        texts.containsAll(List.of("Title", "Time (s)", AWKWARD + " (m)", AWKWARD, "other")),
        texts.toString());
    assertEquals(List.of(), elements(plot(1, 2), "script"));
  }

  @Test
  void aCurvePassesTheTicksOfItsValues() throws Exception {
    Plot plot = plot(100, 300, 200);
    Map<String, Double> heights = new HashMap<>();
    elements(plot, "text")
        .forEach(
            text -> heights.put(text.getTextContent(), Double.valueOf(text.getAttribute("y"))));
    double[] curve =
        elements(plot, "path").stream()
            .filter(path -> path.getAttribute("stroke").equals("#0072b2"))
            .map(path -> numbers(path.getAttribute("d")))
            .filter(points -> points.length == 6)
            .findFirst()
            .orElseThrow();
    assertEquals(heights.get("100"), curve[1], 0.1);
    assertEquals(heights.get("300"), curve[3], 0.1);
    assertEquals(heights.get("200"), curve[5], 0.1);
  }

  @Test
  void theUnitCircleIsRound() throws Exception {
    Plot plot =
        Plot.eigenvalues(
            List.of(new Eigenvalue(-13.6, 0)), "restricted map", List.of(new Eigenvalue(0.5, 0)));
    double[] circle =
        elements(plot, "path").stream()
            .map(path -> numbers(path.getAttribute("d")))
            .max(Comparator.comparingInt(points -> points.length))
            .orElseThrow();
    // Points 0, 30, 60 and 90 are a quarter turn apart.
    assertEquals(1, (circle[0] - circle[120]) / (circle[181] - circle[61]), 0.01);
  }

  @Test
  void flatHugeAndMissingValuesAreDrawn() throws Exception {
    for (double[] y :
        new double[][] {
          {0, 0},
          {5},
          {1e-300, 2e-300},
          {-1e200, 1e200},
          {1, Double.NaN, Double.POSITIVE_INFINITY, 2}
        }) {
      assertTrue(texts(plot(y)).contains("Time (s)"));
      assertFalse(Svg.of(plot(y)).contains("NaN"));
    }
  }

  @Test
  void theLocaleChangesNothing() {
    Locale before = Locale.getDefault();
    String expected = Svg.of(plot(0.5, 1234.25));
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertEquals(expected, Svg.of(plot(0.5, 1234.25)));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aHeatMapMarksItsFailures() throws Exception {
    List<HeatMap.Cell> cells =
        List.of(
            HeatMap.Cell.of(0, 0, 7.25, false, ""),
            HeatMap.Cell.of(1, 0, 3.75, true, ""),
            HeatMap.Cell.of(2, 0, Double.NaN, true, ""),
            HeatMap.Cell.of(0, 1, 9, false, ""));
    HeatMap map =
        new HeatMap(
            "id",
            "Title",
            new Axis("mu", ""),
            List.of("a", "b", "c"),
            new Axis("speed", "m/s"),
            List.of("r", "s"),
            Axis.TIME,
            cells);
    List<String> texts = texts(map);
    assertTrue(
        texts.containsAll(
            List.of(
                "7.25",
                "× 3.75",
                "×",
                "× failed",
                "mu",
                "speed (m/s)",
                "Time (s)",
                "a",
                "b",
                "c",
                "r")),
        texts.toString());
  }

  @Test
  void aFailuresPeakLeavesTheScaleToTheRest() throws Exception {
    List<HeatMap.Cell> cells =
        List.of(
            HeatMap.Cell.of(0, 0, 40, false, ""),
            HeatMap.Cell.of(1, 0, 50, false, ""),
            HeatMap.Cell.of(2, 0, 54_000, true, ""));
    HeatMap map =
        new HeatMap(
            "id",
            "Title",
            Axis.STEP,
            List.of("a", "b", "c"),
            Axis.STEP,
            List.of("r"),
            Axis.TIME,
            cells);
    List<String> fills =
        elements(map, "rect").stream().map(cell -> cell.getAttribute("fill")).toList();
    assertNotEquals(
        -1,
        Collections.indexOfSubList(
            fills, List.of("#440154", "#fde725", Palette.hex(Palette.FAILED))),
        fills.toString());
  }

  @Test
  void aFallsSpikeLeavesTheScaleAndItsCausesAreMarked() throws Exception {
    Timeline timeline =
        Timeline.of(
            List.of(new Push(0.5, 1, "base_x", 30)),
            List.of(new Incident(2, "it slides")),
            List.of(),
            2.5);
    List<String> texts = texts(plot(10, 30, 20, 1e8, 1e9).during(timeline));
    assertTrue(texts.containsAll(List.of("push", "went wrong", "10", "40")), texts.toString());
  }

  @Test
  void thinningKeepsEveryPeak() {
    double[] y = new Random(1).doubles(100_000).toArray();
    y[31_337] = 9;
    y[77_777] = -9;
    Series thin = plot(y).series().get(0).thinned(100);
    assertTrue(thin.y().length <= 100);
    assertEquals(9, thin.y()[Arrays.binarySearch(thin.x(), 31_337)]);
    assertEquals(-9, thin.y()[Arrays.binarySearch(thin.x(), 77_777)]);
  }
}
