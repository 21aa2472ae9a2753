package gaitsmith.report.internal.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.Figure;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.motion.Scene;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A section's scenes and plots as JSON for the page's script. Each array of numbers is stored once,
 * as differences between whole multiples of a quantum, and is referred to by its index.
 */
final class PageData {
  /** The quantum of a time or a position: 0.1 ms, and a ten-thousandth of the robot's height. */
  private static final double FINE = 1e-4;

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
    json.writeBooleanField("feet", scene.hasFeet());
    json.writeBooleanField("spatial", scene.skeleton().isSpatial());
    json.writeNumberField("slope", scene.slope());
    json.writeNumberField("forceScale", scene.forceScale());
    json.writeNumberField("resumption", scene.resumption());
    json.writeFieldName("bounds");
    json.writeArray(
        new double[] {bounds.behind(), bounds.ahead(), bounds.below(), bounds.above()}, 0, 4);
    json.writeNumberField("time", column(scene.column(Scene.Still::time), FINE));
    json.writeNumberField("step", column(scene.column(Scene.Still::step), 1));
    json.writeNumberField("landing", column(contact(scene, Scene.Contact::landing), quantum));
    json.writeNumberField("foot", column(contact(scene, Scene.Contact::foot), quantum));
    json.writeNumberField("slipVelocity", column(contact(scene, Scene.Contact::slipVelocity)));
    json.writeNumberField("pressure", column(contact(scene, Scene.Contact::pressure)));
    json.writeNumberField("tangentForce", column(contact(scene, Scene.Contact::tangentForce)));
    json.writeNumberField("normalForce", column(contact(scene, Scene.Contact::normalForce)));
    json.writeArrayFieldStart("pose");
    for (int k = 0; k < scene.stills().get(0).pose().length; k++) {
      int coordinate = k;
      json.writeNumber(column(scene.column(still -> still.pose()[coordinate]), quantum));
    }
    json.writeEndArray();
    tuples(
        "parts",
        scene.skeleton().parts(),
        part -> List.of(part.from(), part.to(), part.width(), Palette.hex(part.colour())));
    tuples("labels", scene.skeleton().labels(), label -> List.of(label.point(), label.text()));
    tuples(
        "ground",
        scene.ground(),
        ground -> List.of(ground.from(), Palette.hex(ground.colour()), ground.label()));
    json.writeEndObject();
  }

  private static double[] contact(Scene scene, ToDoubleFunction<Scene.Contact> figure) {
    return scene.column(still -> figure.applyAsDouble(still.contact()));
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
    boolean overTime = plot.x().equals(Axis.TIME);
    json.writeStartObject();
    json.writeStringField("x", plot.x().label());
    json.writeStringField("y", plot.y().label());
    json.writeBooleanField("overTime", overTime);
    json.writeBooleanField("byStep", plot.x().equals(Axis.STEP));
    json.writeNumberField("reach", plot.square() ? plot.reach() : 0);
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
    long before = 0;
    for (double value : column.values()) {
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
