package gaitsmith.workbench.starter;

import static gaitsmith.workbench.starter.Templates.scalar;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.text.Location;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a description around a URDF: a sagittal walker if it has two legs, else its dynamics. */
final class UrdfStarter {
  /** Where the URDF ends at the ankle, the sole is put this far below it, in metres. */
  private static final double ANKLE_HEIGHT = 0.05;

  private UrdfStarter() {}

  /** The text of a description that is to be saved as {@code target}. */
  static String describe(String name, Path urdf, Path target) {
    Robot robot = read(urdf);
    Map<String, String> fields = fields(name, urdf, target);
    Optional<Legs> guess = Legs.guess(robot);
    if (guess.isEmpty()) {
      fields.put("actuated", list(robot.coordinates()));
      return Templates.fill("urdf-dynamics", fields);
    }
    Legs legs = guess.get();
    addLegs(robot, legs, fields);
    return Templates.fill("urdf-legs", fields)
        + Templates.fill(legs.haveAnkles() ? "urdf-flat-feet" : "urdf-point-feet", fields);
  }

  /** The robot of a file that must be a URDF. */
  static Robot read(Path urdf) {
    Description description = Equations.load(urdf, Optional.empty());
    if (description.files().size() > 1
        || !description.parameters().isEmpty()
        || description.walker().isPresent()) {
      throw Location.of(urdf).error("this is a description, not a URDF; use --like");
    }
    return description.robot();
  }

  /** What every template around a URDF has. */
  static Map<String, String> fields(String name, Path urdf, Path target) {
    Map<String, String> fields = new HashMap<>();
    fields.put("name", scalar(name));
    fields.put("robot", scalar(reference(urdf, target)));
    return fields;
  }

  private static void addLegs(Robot robot, Legs legs, Map<String, String> fields) {
    List<String> free = Stream.concat(legs.left().stream(), legs.right().stream()).toList();
    fields.put("actuated", list(free));
    StringBuilder lock = new StringBuilder();
    for (String joint : robot.coordinates()) {
      if (!free.contains(joint)) {
        lock.append("\n  ").append(scalar(joint)).append(": 0");
      }
    }
    fields.put("lock", lock.toString());
    StringBuilder swap = new StringBuilder();
    for (int i = 0; i < legs.left().size(); i++) {
      String partner = (legs.signs().get(i) < 0 ? "-" : "") + legs.right().get(i);
      swap.append("\n    ").append(scalar(legs.left().get(i))).append(": ").append(scalar(partner));
    }
    fields.put("swap", swap.toString());
    fields.put("stance", scalar(legs.leftFoot()));
    fields.put("swing", scalar(legs.rightFoot()));
    fields.put(
        "sole", legs.ankleHeight() > ANKLE_HEIGHT / 2 ? "0" : Double.toString(-ANKLE_HEIGHT));
    fields.put("stance_knee", scalar(Formula.spell(legs.left().get(1))));
    fields.put("swing_hip", scalar(Formula.spell(legs.right().get(0))));
    fields.put("swing_knee", scalar(Formula.spell(legs.right().get(1))));
  }

  /** Relative if the two are near each other, so that they can be moved together. */
  private static String reference(Path urdf, Path target) {
    Path file = urdf.toAbsolutePath().normalize();
    Path folder = Objects.requireNonNull(target.toAbsolutePath().normalize().getParent());
    Path above = Objects.requireNonNullElse(folder.getParent(), folder);
    boolean near =
        file.startsWith(folder) || (file.startsWith(above) && !Files.isSymbolicLink(folder));
    return (near ? folder.relativize(file) : file).toString().replace(File.separatorChar, '/');
  }

  private static String list(List<String> names) {
    return names.stream().map(Templates::scalar).collect(Collectors.joining(", ", "[", "]"));
  }
}
