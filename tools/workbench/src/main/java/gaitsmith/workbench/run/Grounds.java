package gaitsmith.workbench.run;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.SettingText;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.sim.spatial.Relief;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Ground that is not flat, from text such as {@code stairs,height=0.1} or {@code yard.png}. */
public final class Grounds {
  private static final List<String> KINDS = List.of("kerb", "stairs", "tiles", "ramp");

  /** In heights of the centre of mass, as are the other defaults: where it starts. */
  private static final double FROM = 1.5;

  private static final double TREAD = 0.42;

  private final String source;
  private final String keys;
  private final double size;

  private Grounds(String source, String keys, double size) {
    this.source = source;
    this.keys = keys;
    this.size = size;
  }

  /**
   * A kind or a file, and then any of its keys. The rest scale with the robot.
   *
   * @throws InputException if the text or the file cannot be used
   */
  public static Relief read(SettingText text, SpatialSetup setup) {
    String[] parts = text.text().split(",(?=[^,]*=)", 2);
    Grounds grounds =
        new Grounds(text.source(), parts.length > 1 ? parts[1] : "", setup.get(GaitSetting.HEIGHT));
    return InputException.attributeTo(text.source(), () -> grounds.relief(parts[0].strip()));
  }

  private Relief relief(String kind) {
    return switch (kind.toLowerCase(Locale.ROOT).replaceFirst(".*\\.", ".")) {
      case "kerb" -> {
        Map<String, Double> given = given("from", "height", "length");
        yield Relief.kerb(from(given), length(given, "length", 2), length(given, "height", 0.04));
      }
      case "stairs" -> {
        Map<String, Double> given = given("from", "height", "length", "count");
        yield Relief.stairs(
            from(given),
            whole(given, "count", 3),
            length(given, "height", 0.1),
            length(given, "length", TREAD));
      }
      case "tiles" -> {
        Map<String, Double> given = given("from", "height", "length", "count", "seed");
        yield Relief.tiles(
            from(given),
            whole(given, "count", 10),
            length(given, "length", TREAD),
            length(given, "height", 0.03),
            whole(given, "seed", 1));
      }
      case "ramp" -> {
        Map<String, Double> given = given("from", "angle", "length");
        yield Relief.ramp(
            from(given),
            length(given, "length", 1.5),
            given.getOrDefault("angle", Math.toRadians(8)));
      }
      case ".png" -> {
        Map<String, Double> given = given("from", "height", "cell");
        yield grid(given, HeightFile.picture(Path.of(kind), required(given, "height")));
      }
      case ".csv" -> grid(given("from", "cell"), HeightFile.table(Path.of(kind)));
      default ->
          throw new InputException(
              source, Names.unknown("ground", kind, KINDS) + " A file must be a .png or a .csv.");
    };
  }

  /** A file shows the ground from above, with x to the right and y upwards. */
  private Relief grid(Map<String, Double> given, double[][] rows) {
    double[][] heights = new double[rows[0].length][rows.length];
    for (int i = 0; i < heights.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        heights[i][j] = rows[rows.length - 1 - j][i];
      }
    }
    return Relief.grid(from(given), required(given, "cell"), heights);
  }

  private Map<String, Double> given(String... names) {
    return keys.isEmpty() ? Map.of() : new SettingText(source, keys).numbers("key", List.of(names));
  }

  private double from(Map<String, Double> given) {
    return length(given, "from", FROM);
  }

  private double length(Map<String, Double> given, String key, double heights) {
    return given.getOrDefault(key, heights * size);
  }

  private int whole(Map<String, Double> given, String key, int otherwise) {
    double value = given.getOrDefault(key, (double) otherwise);
    if (value != (int) value) {
      throw new InputException(source, "'" + key + "' must be a whole number, not " + value);
    }
    return (int) value;
  }

  /** A file does not say its scale, so none is guessed. */
  private double required(Map<String, Double> given, String key) {
    Double value = given.get(key);
    if (value == null) {
      throw new InputException(
          source,
          "give the file's scale in metres, as in map.csv,cell=0.05 or map.png,cell=0.05,height=0.2");
    }
    return value;
  }
}
