package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.Visual;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Reads a URDF link's shapes. They play no part in the dynamics, so none is an error. */
final class ShapeReader {
  private static final Shape UNKNOWN =
      new Shape(Shape.Kind.MESH, new double[3], new double[3], new double[0]);

  private static final Pattern IN_PACKAGE = Pattern.compile("(?:package|model)://([^/]+)/+(.*)");

  private ShapeReader() {}

  static List<Shape> read(UrdfElement link) {
    return link.xml().all("collision").stream()
        .map(xml -> shape(new UrdfElement(xml, link.owner(), new Problems())))
        .toList();
  }

  /** Its visual elements, and its collision ones to stand in for them. */
  static List<Visual> visuals(UrdfElement link, Path urdf) {
    List<Visual> visuals = new ArrayList<>();
    for (String tag : List.of("visual", "collision")) {
      for (XmlElement xml : link.xml().all(tag)) {
        Supplier<Mesh> mesh = () -> mesh(new UrdfElement(xml, link.owner(), new Problems()), urdf);
        visuals.add(new Visual(() -> xml.where().attribute(mesh), tag.equals("collision")));
      }
    }
    return visuals;
  }

  private static Mesh mesh(UrdfElement element, Path urdf) {
    Optional<UrdfElement> named = element.requiredChild("geometry").child("mesh");
    if (named.isEmpty()) {
      return shape(element)
          .primitive()
          .orElseThrow(() -> element.error("its geometry cannot be read"));
    }
    double[] scale = named.get().numbers("scale", 1, 1, 1);
    Pose pose = Pose.of(new Vector3D(element.origin("xyz")), element.origin("rpy"));
    return Mesh.read(find(named.get(), urdf))
        .scaled(scale[0], scale[1], scale[2])
        .moved(pose::point);
  }

  /** A mesh in a format that is not read may have an STL or an OBJ beside it, of the same name. */
  private static Path find(UrdfElement mesh, Path urdf) {
    String name = mesh.text("filename").replace('\\', '/');
    String stem = name.replaceFirst("\\.\\w+$", "");
    return Stream.of(name, stem + ".stl", stem + ".STL", stem + ".obj")
        .flatMap(each -> places(each, urdf).stream())
        .filter(file -> Mesh.isReadable(file) && Files.isRegularFile(file))
        .findFirst()
        .orElseThrow(
            () ->
                mesh.error(
                    "there is no STL or OBJ file for "
                        + Names.quote(name.replaceFirst(".*/", ""))));
  }

  /** A package is taken for any folder above the URDF, or for one of its name in such a folder. */
  private static List<Path> places(String name, Path urdf) {
    Matcher inPackage = IN_PACKAGE.matcher(name);
    if (!inPackage.matches()) {
      return List.of(urdf.resolveSibling(name.replaceFirst("^file://", "")));
    }
    List<Path> places = new ArrayList<>();
    for (Path folder = urdf.toAbsolutePath().normalize().getParent();
        folder != null;
        folder = folder.getParent()) {
      places.add(folder.resolve(inPackage.group(1)).resolve(inPackage.group(2)));
      places.add(folder.resolve(inPackage.group(2)));
    }
    return places;
  }

  private static Shape shape(UrdfElement element) {
    try {
      List<XmlElement> forms = element.requiredChild("geometry").xml().children();
      if (forms.size() != 1) {
        return UNKNOWN;
      }
      UrdfElement form = new UrdfElement(forms.get(0), element.owner(), element.problems());
      return switch (form.xml().tag()) {
        case "sphere" -> placed(element, Shape.Kind.SPHERE, form.number("radius"));
        case "box" -> placed(element, Shape.Kind.BOX, form.numbers("size", -1, -1, -1));
        case "cylinder" ->
            placed(element, Shape.Kind.CYLINDER, form.number("radius"), form.number("length"));
        case "capsule" ->
            placed(element, Shape.Kind.CAPSULE, form.number("radius"), form.number("length"));
        default -> UNKNOWN;
      };
    } catch (InputException e) {
      return UNKNOWN;
    }
  }

  private static Shape placed(UrdfElement element, Shape.Kind kind, double... size) {
    return Arrays.stream(size).anyMatch(length -> length < 0)
        ? UNKNOWN
        : new Shape(kind, element.origin("xyz"), element.origin("rpy"), size);
  }
}
