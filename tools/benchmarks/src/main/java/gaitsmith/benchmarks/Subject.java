package gaitsmith.benchmarks;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.codegen.internal.ModelCache;
import gaitsmith.codegen.internal.Options;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.anatomy.Anatomy;
import gaitsmith.modeler.internal.anatomy.ZeroPose;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Tree;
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
  record Feet(String left, String right, Contact.Kind kind, List<String> joints) {}

  static Subject parse(String text) {
    int colon = text.lastIndexOf(':');
    if (colon < 0) {
      throw new IllegalArgumentException("expected a part's name or ROBOT.urdf:BASE, not " + text);
    }
    return new Subject(
        Path.of(text.substring(0, colon)),
        Base.valueOf(text.substring(colon + 1).toUpperCase(Locale.ROOT)));
  }

  Description describe() {
    return Equations.load(urdf, Optional.of(base));
  }

  /** Empty unless it is a biped on a floating base. */
  Optional<Feet> feet() {
    if (base != Base.FLOATING) {
      return Optional.empty();
    }
    Tree tree = describe().robot().tree();
    return Anatomy.of(tree, base)
        .map(
            legs ->
                new Feet(
                    legs.left().foot(),
                    legs.right().foot(),
                    legs.left().joints().size() == 6 ? Contact.Kind.FLAT : Contact.Kind.POINT,
                    Stream.of(legs.left(), legs.right())
                        .flatMap(leg -> new ZeroPose(tree).chain(leg.foot()).stream())
                        .map(Joint::name)
                        .toList()));
  }

  /** Its model, with a motor on every joint and its feet as the only frames. */
  RobotModel compile(boolean derivatives, boolean batch) {
    RobotDescription bare = RobotDescription.read(urdf, base);
    List<String> joints =
        bare.coordinates().subList(base.coordinates().size(), bare.coordinates().size());
    Description driven = bare.with(Edit.set("actuated", joints)).parsed();
    List<String> frames = feet().map(feet -> List.of(feet.left(), feet.right())).orElse(List.of());
    return ModelCache.standard()
        .load(driven.withFrames(frames), new Options("timed", derivatives, batch));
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
