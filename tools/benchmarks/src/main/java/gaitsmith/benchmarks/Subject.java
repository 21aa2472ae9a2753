package gaitsmith.benchmarks;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.Generator;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.Draft;
import gaitsmith.modeler.geometry.RobotGeometry;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.model.RobotModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A URDF on a base, written FILE:BASE. */
record Subject(Path urdf, Base base) {
  /**
   * The links that stand on the floor. They are flat on legs of six joints, and otherwise points.
   *
   * @param joints those that move either
   */
  record Feet(String left, String right, Contact.Kind kind, List<String> joints) {
    List<Contact> contacts() {
      return Stream.of(left, right).map(foot -> new Contact(foot, kind, 0, 0, 0)).toList();
    }
  }

  static Subject parse(String text) {
    int colon = text.lastIndexOf(':');
    if (colon < 0) {
      throw new IllegalArgumentException("expected a part's name or ROBOT.urdf:BASE, not " + text);
    }
    return new Subject(
        Path.of(text.substring(0, colon)),
        Base.valueOf(text.substring(colon + 1).toUpperCase(Locale.ROOT)));
  }

  RobotDescription describe() {
    return RobotDescription.read(urdf, base);
  }

  /** Empty unless it is a biped on a floating base. */
  Optional<Feet> feet() {
    if (base != Base.FLOATING) {
      return Optional.empty();
    }
    List<String> feet = Draft.findFeet(urdf);
    if (feet.isEmpty()) {
      return Optional.empty();
    }
    List<String> left = jointsTo(feet.get(0));
    List<String> right = jointsTo(feet.get(1));
    boolean flat = left.stream().filter(joint -> !right.contains(joint)).count() >= 6;
    return Optional.of(
        new Feet(
            feet.get(0),
            feet.get(1),
            flat ? Contact.Kind.FLAT : Contact.Kind.POINT,
            Stream.concat(left.stream(), right.stream()).toList()));
  }

  private List<String> jointsTo(String link) {
    RobotDescription robot = describe();
    return robot.geometry().chainTo(link).stream()
        .flatMap(each -> each.joint().stream())
        .map(RobotGeometry.Motion::name)
        .filter(robot.coordinates()::contains)
        .toList();
  }

  /** Its model, with a motor on every joint and its feet as the only frames. */
  RobotModel compile(Generator generator) {
    RobotDescription bare = describe();
    List<String> joints =
        bare.coordinates().subList(base.coordinates().size(), bare.coordinates().size());

    List<String> frames = feet().map(feet -> List.of(feet.left(), feet.right())).orElse(List.of());
    return generator
        .withPackage("timed")
        .compile(bare.with(Edit.set("actuated", joints), Edit.set("frames", frames)))
        .model();
  }

  /** The file's name, or its folder's if that says more. */
  String label() {
    String name = String.valueOf(urdf.getFileName()).replace(".urdf", "");
    return name.equals("robot")
        ? String.valueOf(urdf.toAbsolutePath().resolveSibling("").getFileName())
        : name;
  }

  @Override
  public String toString() {
    return urdf + ":" + base;
  }
}
