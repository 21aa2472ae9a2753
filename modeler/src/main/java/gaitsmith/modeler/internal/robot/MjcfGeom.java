package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.Visual;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A geom, as a mass, as a collision shape and as something to draw.
 *
 * @param size as MuJoCo has it: radii and half-lengths
 * @param pose in its body
 */
record MjcfGeom(MjcfElement element, String type, double[] size, Pose pose) {
  static final String ATTRIBUTES =
      MjcfSettings.ORIENTATIONS
          + """
          adhesion class conaffinity condim contype density fitscale fluidcoef fluidshape friction
          fromto gap group hfield margin mass material mesh name pos priority rgba shellinertia size
          solimp solmix solref surfacevel type user
          """;
  private static final double WATER = 1000;

  static MjcfGeom read(MjcfElement geom, Pose frame, MjcfSettings settings) {
    geom.withOnly(ATTRIBUTES);
    String type =
        geom.choice(
            "type",
            "sphere",
            "capsule",
            "ellipsoid",
            "cylinder",
            "box",
            "mesh",
            "sdf",
            "plane",
            "hfield");
    double[] size = geom.leading("size", 0, 0, 0);
    if (geom.has("fromto")) {
      double[] ends = geom.numbers("fromto", new double[6]);
      double half = MjcfSettings.part(ends, 0).distance(MjcfSettings.part(ends, 3)) / 2;
      size =
          switch (type) {
            case "capsule", "cylinder" -> new double[] {size[0], half, 0};
            case "box", "ellipsoid" -> new double[] {size[0], size[0], half};
            default -> throw geom.error("a " + type + " cannot have fromto");
          };
    }
    int needed =
        switch (type) {
          case "sphere" -> 1;
          case "capsule", "cylinder" -> 2;
          case "box", "ellipsoid" -> 3;
          default -> 0;
        };
    boolean fitted = geom.name("mesh").isPresent();
    if (!fitted && Arrays.stream(size, 0, needed).anyMatch(length -> length <= 0)) {
      throw geom.error("a " + type + " needs " + needed + " positive numbers as its size");
    }
    return new MjcfGeom(geom, fitted ? "mesh" : type, size, frame.then(settings.poseOrSpan(geom)));
  }

  Shape shape(MjcfMeshes meshes) {
    return switch (type) {
      case "sphere" -> new Shape.Capsule(pose, size[0], 0);
      case "capsule" -> new Shape.Capsule(pose, size[0], 2 * size[1]);
      case "cylinder" -> new Shape.Cylinder(pose, size[0], 2 * size[1]);
      case "box" -> new Shape.Box(pose, new Vector3D(2, new Vector3D(size)));
      case "ellipsoid" -> new Shape.Ellipsoid(pose, new Vector3D(size));
      default -> new Shape.Surface(() -> element.where().attribute(() -> mesh(meshes)));
    };
  }

  /** MuJoCo shows groups 0 to 2 at first, and the rest are by custom for collisions. */
  Visual visual(MjcfMeshes meshes) {
    boolean shown = element.text("group").orElse("0").strip().matches("[012]");
    return new Visual(shape(meshes)::mesh, !shown);
  }

  /** The same for two geoms that look the same. */
  String appearance() {
    return type
        + element.text("mesh")
        + Arrays.deepToString(new double[][] {size, pose.origin().toArray(), pose.rpy()});
  }

  private Mesh mesh(MjcfMeshes meshes) {
    if (!type.equals("mesh")) {
      throw element.error("a " + type + " is not drawn");
    }
    return meshes.toDraw(element.requiredName("mesh"), element.where()).moved(pose::point);
  }

  /** Its mass in the frame of its body, which is named if the mass cannot be had. */
  Solid solid(String body, MjcfMeshes meshes) {
    boolean weighed = element.has("mass");
    double amount = weighed ? element.amount("mass", 0) : element.amount("density", WATER);
    if (amount == 0 || type.equals("plane")) {
      return Solid.NONE;
    }
    Solid unit;
    try {
      unit = ofUnitDensity(meshes);
    } catch (InputException e) {
      Problem cause = e.problems().get(0);
      throw new Location(cause.file(), cause.line())
          .error(
              cause.cause()
                  + "; body "
                  + Names.quote(body)
                  + " takes its inertia from this, unless it has an <inertial>");
    }
    return unit.times(weighed ? amount / unit.mass() : amount).placed(pose);
  }

  private Solid ofUnitDensity(MjcfMeshes meshes) {
    if (element.isTrue("shellinertia")) {
      throw element.error("shellinertia is not read");
    }
    double r = size[0];
    double h = size[1];
    return switch (type) {
      case "sphere" -> withSemiAxes(4 * Math.PI / 3, 5, r, r, r);
      case "ellipsoid" -> withSemiAxes(4 * Math.PI / 3, 5, size[0], size[1], size[2]);
      case "box" -> withSemiAxes(8, 3, size[0], size[1], size[2]);
      case "cylinder" -> cylinder(r, h);
      case "capsule" -> cylinder(r, h).plus(caps(r, h));
      case "mesh" -> {
        if (!element.text("type").equals(Optional.of("mesh"))) {
          throw element.error("a shape that is fitted to a mesh is not read");
        }
        yield meshes.solid(element.requiredName("mesh"), element.where());
      }
      default -> throw element.error("the volume of an " + type + " is not read");
    };
  }

  /** m = fill · a b c, and Ixx = m (b² + c²) / divisor. */
  private static Solid withSemiAxes(double fill, double divisor, double a, double b, double c) {
    return Solid.centred(
            1, (b * b + c * c) / divisor, (a * a + c * c) / divisor, (a * a + b * b) / divisor)
        .times(fill * a * b * c);
  }

  private static Solid cylinder(double r, double h) {
    double across = r * r / 4 + h * h / 3;
    return Solid.centred(1, across, across, r * r / 2).times(2 * Math.PI * r * r * h);
  }

  /** Two half-spheres, whose flat faces are h from the middle. */
  private static Solid caps(double r, double h) {
    double along = 2 * r * r / 5;
    double across = along + h * h + 3 * h * r / 4;
    return Solid.centred(1, across, across, along).times(4 * Math.PI * r * r * r / 3);
  }
}
