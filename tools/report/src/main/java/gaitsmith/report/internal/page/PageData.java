package gaitsmith.report.internal.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import gaitsmith.modeler.text.Names;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.scene.Part;
import gaitsmith.report.internal.scene.Scene;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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

  private record Column(List<Double> values, double quantum) {}

  private final JsonGenerator json;
  private final Map<Column, Integer> columns = new LinkedHashMap<>();

  private PageData(JsonGenerator json) {
    this.json = json;
  }

  /** JSON that is safe inside a script element. */
  static String of(Section section) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      new PageData(json).write(section);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private void write(Section section) throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("scenes");
    for (Scene scene : section.scenes()) {
      write(scene);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("plots");
    for (Figure figure : section.figures()) {
      if (figure instanceof Plot plot) {
        write(plot);
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("columns");
    for (Column column : columns.keySet()) {
      write(column);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void write(Scene scene) throws IOException {
    Scene.Bounds bounds = scene.bounds();
    double quantum = FINE * bounds.above();
    json.writeStartObject();
    json.writeStringField("view", Names.of(scene.view()));
    json.writeNumberField("slope", scene.slope());
    json.writeNumberField(
        "resumptions", column(scene.resumptions().stream().mapToDouble(i -> i).toArray(), 1));
    json.writeFieldName("bounds");
    json.writeArray(
        new double[] {bounds.behind(), bounds.ahead(), bounds.below(), bounds.above()}, 0, 4);
    json.writeNumberField("time", column(scene.column(Scene.Still::time), FINE));
    json.writeNumberField("step", column(scene.column(Scene.Still::step), 1));
    json.writeNumberField("slid", column(scene.column(Scene.Still::slid), quantum));
    json.writeNumberField("focusX", column(scene.column(still -> still.focus().getX()), quantum));
    json.writeNumberField("focusY", column(scene.column(still -> still.focus().getY()), quantum));
    json.writeArrayFieldStart("pose");
    for (int k = 0; k < scene.stills().get(0).pose().length; k++) {
      int coordinate = k;
      json.writeNumber(column(scene.column(still -> still.pose()[coordinate]), quantum));
    }
    json.writeEndArray();
    tuples("parts", scene.parts(), part -> fields(part, quantum));
    tuples("labels", scene.labels(), label -> List.of(label.point(), label.text()));
    tuples(
        "ground",
        scene.ground(),
        ground ->
            List.of(
                finite(ground.x().lower()),
                finite(ground.x().upper()),
                finite(ground.y().lower()),
                finite(ground.y().upper()),
                Palette.hex(ground.colour())));
    List<Scene.Still> stills = scene.stills();
    tuples(
        "captions",
        IntStream.range(0, stills.size())
            .filter(i -> i == 0 || !stills.get(i).caption().equals(stills.get(i - 1).caption()))
            .boxed()
            .toList(),
        i -> List.of(i, stills.get(i).caption()));
    json.writeEndObject();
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

  private static double finite(double value) {
    return Math.max(-FAR, Math.min(FAR, value));
  }

  private <T> void tuples(String name, List<T> items, Function<T, List<?>> fields)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (T item : items) {
      json.writeStartArray();
      for (Object field : fields.apply(item)) {
        json.writeObject(field);
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private void write(Plot plot) throws IOException {
    boolean overTime = plot.isOverTime();
    json.writeStartObject();
    json.writeStringField("x", plot.x().label());
    json.writeStringField("y", plot.y().label());
    json.writeBooleanField("overTime", overTime);
    json.writeBooleanField("byStep", plot.x().equals(Axis.STEP));
    json.writeBooleanField("equalScales", plot.equalScales());
    json.writeNumberField("noise", Plot.NOISE);
    tuples(
        "limits",
        List.of(plot.xLimits(), plot.yLimits()),
        range -> List.of(finite(range.lower()), finite(range.upper())));
    tuples(
        "marks",
        plot.marks(),
        mark ->
            List.of(
                Names.of(mark.kind()),
                mark.kind().label(),
                mark.from(),
                mark.to(),
                mark.words(),
                Palette.hex(mark.colour())));
    tuples(
        "series",
        plot.series(),
        series ->
            List.of(
                series.name(),
                Names.of(series.style()),
                Palette.hex(series.colour()),
                overTime ? column(series.x(), FINE) : column(series.x()),
                column(series.y()),
                column(series.time(), FINE)));
    json.writeEndObject();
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

  private void write(Column column) throws IOException {
    json.writeStartArray();
    json.writeNumber(column.quantum());
    List<Double> values = column.values();
    json.writeNumber(values.size());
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
        json.writeNumber(Math.round(multiple) - before);
        before = Math.round(multiple);
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
  }
}
