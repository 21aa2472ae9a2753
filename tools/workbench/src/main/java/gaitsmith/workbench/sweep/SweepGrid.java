package gaitsmith.workbench.sweep;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.SettingText;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Setup;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The points of a sweep: every combination of its axes' values, the last axis changing fastest.
 *
 * @param names of the axes, each built in, a parameter, or a key of {@code walking}
 * @param builtIn the axes that this kind of sweep has, whatever the robot
 * @param values by axis
 */
record SweepGrid(List<String> names, List<Quantity> builtIn, List<List<Double>> values) {
  static final String SPEED = "speed";
  static final Location OPTION = new Location("--over", 0);

  static final String MU = "mu";
  private static final String FLOOR_SPEED = "floor_speed";
  static final String SLOPE = "slope";
  static final List<Quantity> PLANAR =
      List.of(
          new Quantity(SPEED, "m/s"),
          new Quantity(MU, ""),
          new Quantity(FLOOR_SPEED, "m/s"),
          new Quantity(SLOPE, "rad"));

  /** A key of {@code walking} may have this before it, and must if its name is taken. */
  private static final String WALKING = "walking.";

  private static final int MOST_POINTS = 100_000;

  /** Reads axes written as NAME=A,B,C or NAME=FIRST:LAST:COUNT. */
  static SweepGrid parse(
      List<String> axes,
      List<Quantity> builtIn,
      RobotDescription walker,
      List<String> walkingKeys) {
    List<String> own = builtIn.stream().map(Quantity::name).toList();
    List<String> known =
        Stream.of(own, walker.parameters(), walkingKeys).flatMap(List::stream).distinct().toList();
    Map<String, List<Double>> grid = new LinkedHashMap<>();
    long points = 1;
    for (String axis : axes) {
      String[] sides = axis.split("=", 2);
      if (sides.length < 2) {
        throw OPTION.error(
            "expected NAME=A,B,C or NAME=FIRST:LAST:COUNT, not " + Names.quote(axis));
      }
      String name = sides[0].strip();
      if (name.startsWith(WALKING) && !known.contains(name)) {
        Names.require("key", name.substring(WALKING.length()), walkingKeys, OPTION);
      } else if (!known.contains(name)) {
        String hint = " A length or a gear must first be named under 'parameters'.";
        throw OPTION.error(
            Names.unknown("axis", name, known) + (walker.parameters().isEmpty() ? hint : ""));
      }
      if (own.contains(name) && walker.tunableParameters().contains(name)) {
        throw OPTION.error(
            Names.quote(name)
                + " is both an axis of every sweep and a tunable parameter; rename the parameter");
      }
      List<Double> values = values(sides[1]).stream().map(value -> value + 0.0).distinct().toList();
      if (grid.put(name, values) != null) {
        throw OPTION.error(Names.quote(name) + " is given twice");
      }
      points *= values.size();
      if (points > MOST_POINTS) {
        throw OPTION.error("a sweep has at most " + MOST_POINTS + " points");
      }
    }
    return new SweepGrid(List.copyOf(grid.keySet()), builtIn, List.copyOf(grid.values()));
  }

  private static List<Double> values(String text) {
    if (!text.contains(":")) {
      return Arrays.stream(text.split(",", -1)).map(SweepGrid::number).toList();
    }
    double[] range = Arrays.stream(text.split(":", -1)).mapToDouble(SweepGrid::number).toArray();
    if (range.length != 3
        || range[2] != Math.rint(range[2])
        || range[2] < 2
        || range[2] > MOST_POINTS) {
      throw OPTION.error(
          "a range is FIRST:LAST:COUNT with a whole COUNT from 2 to "
              + MOST_POINTS
              + ", not "
              + Names.quote(text));
    }
    int count = (int) range[2];
    return IntStream.range(0, count)
        .mapToObj(i -> between(range[0], range[1], i, count - 1))
        .toList();
  }

  /** Rounded, so that the middle of 0.1:0.5:3 is 0.3, as a person would write it. */
  private static double between(double first, double last, int index, double intervals) {
    BigDecimal fromFirst =
        BigDecimal.valueOf(first).multiply(BigDecimal.valueOf(intervals - index));
    BigDecimal fromLast = BigDecimal.valueOf(last).multiply(BigDecimal.valueOf(index));
    return fromFirst
        .add(fromLast)
        .divide(BigDecimal.valueOf(intervals), new MathContext(12))
        .doubleValue();
  }

  private static double number(String text) {
    return new SettingText(OPTION.file(), text).number();
  }

  List<List<Double>> points() {
    List<List<Double>> points = List.of(List.of());
    for (List<Double> axis : values) {
      List<List<Double>> longer = new ArrayList<>();
      for (List<Double> point : points) {
        for (Double value : axis) {
          longer.add(Stream.concat(point.stream(), Stream.of(value)).toList());
        }
      }
      points = longer;
    }
    return points;
  }

  /** Refuses a value that no robot or floor can have, before any work is done. */
  void requireValidFor(RobotDescription walker) {
    for (List<Double> point : points()) {
      speed(point).ifPresent(speed -> requireSpeed(OPTION.file(), speed));
      OPTION.attribute(() -> walkerAt(walker, point));
    }
  }

  static void requireSpeed(String source, double speed) {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new InputException(source, "the speed must be positive, not " + speed);
    }
  }

  /** The speed at a point, if that is an axis. */
  OptionalDouble speed(List<Double> point) {
    return names.contains(SPEED)
        ? OptionalDouble.of(point.get(names.indexOf(SPEED)))
        : OptionalDouble.empty();
  }

  /** The planar walker with a point's parameters, on its ground. */
  RobotDescription walkerAt(RobotDescription walker, List<Double> point) {
    RobotDescription tuned = tuned(walker, point);
    return tuned.withSetup(setup(tuned.setup(), point));
  }

  /** The walker with a point's parameters and keys of {@code walking}. */
  RobotDescription tuned(RobotDescription walker, List<Double> point) {
    RobotDescription changed = walker;
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (builtIn(name).isPresent()) {
        continue;
      }
      if (walker.parameters().contains(name)) {
        changed = changed.withParameter(name, point.get(i));
      } else {
        keys.add(name.replace(WALKING, "") + "=" + point.get(i));
      }
    }
    return keys.isEmpty()
        ? changed
        : changed.withWalking(new SettingText(OPTION.file(), String.join(",", keys)));
  }

  List<Quantity> axes() {
    return names.stream().map(name -> builtIn(name).orElse(new Quantity(name, ""))).toList();
  }

  Optional<Quantity> builtIn(String name) {
    return builtIn.stream().filter(quantity -> quantity.name().equals(name)).findFirst();
  }

  /** The setup on a point's ground. As with --floor, another friction drops the patches. */
  Setup setup(Setup given, List<Double> point) {
    Terrain terrain = given.terrain();
    String friction =
        Stream.of(MU, FLOOR_SPEED)
            .filter(names::contains)
            .map(name -> name.replace("floor_", "") + "=" + point.get(names.indexOf(name)))
            .collect(Collectors.joining(","));
    if (!friction.isEmpty()) {
      terrain = new SettingText(OPTION.file(), friction).terrain(terrain);
    }
    double slope = names.contains(SLOPE) ? point.get(names.indexOf(SLOPE)) : terrain.slope();
    return given.withTerrain(new Terrain(terrain.floor(), slope, terrain.patches()));
  }
}
