package gaitsmith.report.internal.page;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import gaitsmith.modeler.text.Names;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.figure.Series;
import gaitsmith.report.internal.scene.Part;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.runtime.control.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A section's scenes and plots as JSON for the page's script. Each array of numbers is stored once,
 * as its quantum, its length and the differences between whole multiples, and is referred to by its
 * index.
 */
final class PageData {
  /** The quantum of a time or a position: 0.1 ms, and a ten-thousandth of the robot's height. */
  private static final double FINE = 1e-4;

  /** JSON has no infinity. */
  private static final double FAR = 1e300;

  private static final ObjectMapper MAPPER = new ObjectMapper();

  private record Column(List<Double> values, double quantum) {}

  private final Map<Column, Integer> columns = new LinkedHashMap<>();

  private PageData() {}

  /** JSON that is safe inside a script element. */
  static String of(Section section) {
    PageData data = new PageData();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("scenes", section.scenes().stream().map(data::scene).toList());
    json.put(
        "plots",
        section.figures().stream()
            .filter(Plot.class::isInstance)
            .map(figure -> data.plot((Plot) figure))
            .toList());
    json.put("columns", data.columns.keySet().stream().map(PageData::packed).toList());
    return MAPPER.valueToTree(json).toString().replace("<", "\\u003c");
  }

  private Map<String, Object> scene(Scene scene) {
    Scene.Bounds bounds = scene.bounds();
    List<Scene.Still> stills = scene.stills();
    double quantum = FINE * bounds.above();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("view", Names.of(scene.view()));
    json.put("slope", scene.slope());
    json.put("resumptions", column(scene.resumptions().stream().mapToDouble(i -> i).toArray(), 1));
    json.put("bounds", List.of(bounds.behind(), bounds.ahead(), bounds.below(), bounds.above()));
    json.put("time", column(scene.column(Scene.Still::time), FINE));
    json.put("step", column(scene.column(Scene.Still::step), 1));
    json.put("slid", column(scene.column(Scene.Still::slid), quantum));
    json.put("focusX", column(scene.column(still -> still.focus().getX()), quantum));
    json.put("focusY", column(scene.column(still -> still.focus().getY()), quantum));
    json.put("focusZ", column(scene.column(still -> still.focus().getZ()), quantum));
    json.put(
        "pose",
        IntStream.range(0, stills.get(0).pose().length)
            .map(k -> column(scene.column(still -> still.pose()[k]), quantum))
            .toArray());
    json.put("parts", scene.parts().stream().map(part -> fields(part, quantum)).toList());
    json.put(
        "labels",
        scene.labels().stream().map(label -> List.of(label.point(), label.text())).toList());
    json.put(
        "ground",
        scene.ground().stream()
            .map(
                ground -> List.of(ends(ground.x()), ends(ground.y()), Palette.hex(ground.colour())))
            .toList());
    json.put(
        "captions",
        IntStream.range(0, stills.size())
            .filter(i -> i == 0 || !stills.get(i).caption().equals(stills.get(i - 1).caption()))
            .mapToObj(i -> List.of(i, stills.get(i).caption()))
            .toList());
    return json;
  }

  /** A solid's end with the columns of its vertices' x, y and z, and of its triangles. */
  private List<?> fields(Part part, double quantum) {
    List<Object> fields = new ArrayList<>();
    fields.add(Names.of(part.form()));
    fields.add(column(part.points().stream().mapToDouble(i -> i).toArray(), 1));
    fields.add(part.width());
    fields.add(Palette.hex(part.colour()));
    if (part.mesh().isPresent()) {
      double[] vertices = part.mesh().get().vertices();
      for (int axis = 0; axis < 3; axis++) {
        fields.add(
            column(
                IntStream.iterate(axis, k -> k < vertices.length, k -> k + 3)
                    .mapToDouble(k -> vertices[k])
                    .toArray(),
                quantum));
      }
      fields.add(
          column(Arrays.stream(part.mesh().get().triangles()).asDoubleStream().toArray(), 1));
    }
    return fields;
  }

  private List<?> fields(Series series, boolean overTime) {
    return List.of(
        series.name(),
        Names.of(series.style()),
        Palette.hex(series.colour()),
        overTime ? column(series.x(), FINE) : column(series.x()),
        column(series.y()),
        column(series.time(), FINE));
  }

  private static List<Double> ends(Range range) {
    return List.of(Math.max(-FAR, range.lower()), Math.min(FAR, range.upper()));
  }

  private Map<String, Object> plot(Plot plot) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("x", plot.x().label());
    json.put("y", plot.y().label());
    json.put("overTime", plot.isOverTime());
    json.put("byStep", plot.x().equals(Axis.STEP));
    json.put("equalScales", plot.equalScales());
    json.put("noise", Plot.NOISE);
    json.put("limits", List.of(ends(plot.xLimits()), ends(plot.yLimits())));
    json.put(
        "marks",
        plot.marks().stream()
            .map(
                mark ->
                    List.of(
                        Names.of(mark.kind()),
                        mark.kind().label(),
                        mark.from(),
                        mark.to(),
                        mark.words(),
                        Palette.hex(mark.colour())))
            .toList());
    json.put(
        "series", plot.series().stream().map(series -> fields(series, plot.isOverTime())).toList());
    return json;
  }

  /**
   * Keeps four to six digits of the values' spread. That leaves out the outer 2% at each end, or a
   * fall's peak of 10⁸ N would round every step before it to the nearest 1000 N.
   */
  private int column(double[] values) {
    double[] finite = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (finite.length == 0) {
      return column(values, 1);
    }
    int last = finite.length - 1;
    int outliers = (finite.length + 40) / 50;
    double spread = finite[last - outliers] - finite[outliers];
    double median = Math.abs(finite[finite.length / 2]);
    double size = Math.max(Math.min(spread, 10 * median), Math.max(1e-2 * spread, 1e-2 * median));
    // The peak must still be a whole number of quanta that JavaScript holds exactly.
    double leastSize = Math.max(1e-8, 1e-10 * (finite[last] - finite[0]));
    return column(values, Math.pow(10, Math.floor(Math.log10(Math.max(size, leastSize))) - 3));
  }

  private int column(double[] values, double quantum) {
    return columns.computeIfAbsent(
        new Column(Arrays.stream(values).boxed().toList(), quantum), key -> columns.size());
  }

  private static ArrayNode packed(Column column) {
    List<Double> values = column.values();
    ArrayNode json = MAPPER.createArrayNode().add(column.quantum()).add(values.size());
    // The last value that is written stands for the rest, if they are the same.
    int length = values.size();
    while (length > 1 && values.get(length - 1).equals(values.get(length - 2))) {
      length--;
    }
    long before = 0;
    for (double value : values.subList(0, length)) {
      double multiple = value / column.quantum();
      // JavaScript adds whole numbers exactly up to 2⁵³.
      if (Math.abs(multiple) < 1e15) {
        json.add(Math.round(multiple) - before);
        before = Math.round(multiple);
      } else {
        json.addNull();
      }
    }
    return json;
  }
}
