package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.text.Problems;
import java.util.Arrays;
import java.util.List;

/** Reads a URDF link's collision shapes. They play no part in the dynamics, so none is an error. */
final class ShapeReader {
  private static final Shape UNKNOWN =
      new Shape(Shape.Kind.MESH, new double[3], new double[3], new double[0]);

  private ShapeReader() {}

  static List<Shape> read(UrdfElement link) {
    return link.xml().all("collision").stream()
        .map(xml -> shape(new UrdfElement(xml, link.owner(), new Problems())))
        .toList();
  }

  private static Shape shape(UrdfElement collision) {
    try {
      List<XmlElement> forms = collision.requiredChild("geometry").xml().children();
      if (forms.size() != 1) {
        return UNKNOWN;
      }
      UrdfElement form = new UrdfElement(forms.get(0), collision.owner(), collision.problems());
      return switch (form.xml().tag()) {
        case "sphere" -> placed(collision, Shape.Kind.SPHERE, form.number("radius"));
        case "box" -> placed(collision, Shape.Kind.BOX, form.numbers("size", -1, -1, -1));
        case "cylinder" ->
            placed(collision, Shape.Kind.CYLINDER, form.number("radius"), form.number("length"));
        case "capsule" ->
            placed(collision, Shape.Kind.CAPSULE, form.number("radius"), form.number("length"));
        default -> UNKNOWN;
      };
    } catch (InputException e) {
      return UNKNOWN;
    }
  }

  private static Shape placed(UrdfElement collision, Shape.Kind kind, double... size) {
    return Arrays.stream(size).anyMatch(length -> length < 0)
        ? UNKNOWN
        : new Shape(kind, collision.origin("xyz"), collision.origin("rpy"), size);
  }
}
