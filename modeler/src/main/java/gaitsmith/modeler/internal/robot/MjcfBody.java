package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.Visual;
import gaitsmith.modeler.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;

/** What one body of an MJCF holds, with its frames resolved. */
final class MjcfBody {
  /** An element, with the pose in the body of the frame that it is written in. */
  record Held(MjcfElement element, Pose frame, String childClass) {}

  private static final String ATTRIBUTES =
      MjcfSettings.ORIENTATIONS + "childclass gravcomp mocap name pos simple sleep user";
  private static final List<String> TAGS =
      List.of("body", "frame", "joint", "freejoint", "geom", "site", "inertial", "camera", "light");
  private static final List<String> GENERATORS =
      List.of("attach", "replicate", "composite", "flexcomp", "plugin");

  final MjcfElement element;
  final List<Held> joints = new ArrayList<>();
  final List<Held> sites = new ArrayList<>();
  final List<Held> bodies = new ArrayList<>();

  private final MjcfSettings settings;
  private final List<Held> geoms = new ArrayList<>();
  private final List<MjcfElement> inertials = new ArrayList<>();

  MjcfBody(XmlElement xml, String inheritedClass, MjcfSettings settings) {
    this.settings = settings;
    element = MjcfElement.of(xml).withOnly(ATTRIBUTES);
    if (element.number("gravcomp", 0) != 0) {
      throw element.notModelled("gravcomp");
    }
    collect(xml, Pose.IDENTITY, inheritedClass);
  }

  private void collect(XmlElement parent, Pose frame, String inheritedClass) {
    String childClass = settings.childClass(parent, inheritedClass);
    for (XmlElement child : parent.children()) {
      MjcfElement plain = MjcfElement.of(child);
      if (GENERATORS.contains(child.tag())) {
        throw plain.error("this is not read; MuJoCo can save the model with it written out");
      }
      switch (Names.require("tag", child.tag(), TAGS, child.where())) {
        case "frame" -> {
          plain.withOnly(MjcfSettings.ORIENTATIONS + "childclass class name pos");
          collect(child, frame.then(settings.pose(plain)), childClass);
        }
        case "body" -> bodies.add(new Held(plain, frame, childClass));
        // MuJoCo places an inertial in the body, whatever frame it is written in.
        case "inertial" -> inertials.add(plain);
        case "freejoint" -> joints.add(new Held(plain, frame, childClass));
        case "joint" -> joints.add(withDefaults(child, frame, childClass));
        case "geom" -> geoms.add(withDefaults(child, frame, childClass));
        case "site" -> sites.add(withDefaults(child, frame, childClass));
        default -> {
          // Cameras and lights play no part.
        }
      }
    }
  }

  private Held withDefaults(XmlElement xml, Pose frame, String childClass) {
    return new Held(settings.withDefaults(xml, childClass, List.of(xml.tag())), frame, childClass);
  }

  private Stream<MjcfGeom> geoms() {
    return geoms.stream().map(geom -> MjcfGeom.read(geom.element(), geom.frame(), settings));
  }

  /** Those of its geoms that can touch the floor. */
  List<Shape> shapes(MjcfFloor floor, MjcfMeshes meshes) {
    return geoms()
        .filter(geom -> floor.touches(geom.element()))
        .map(geom -> geom.shape(meshes))
        .toList();
  }

  MjcfBody open(Held child) {
    return new MjcfBody(child.element().xml(), child.childClass(), settings);
  }

  /** Its geoms, and those of the bodies that are fixed to it. */
  Stream<MjcfElement> ground() {
    Stream<MjcfBody> fixed = bodies.stream().map(this::open).filter(body -> body.joints.isEmpty());
    return Stream.concat(geoms.stream().map(Held::element), fixed.flatMap(MjcfBody::ground));
  }

  /** A mesh that is given twice, once to be seen and once to collide, is drawn once. */
  List<Visual> visuals(MjcfMeshes meshes) {
    Map<String, Visual> distinct = new LinkedHashMap<>();
    geoms()
        .forEach(
            geom ->
                distinct.merge(
                    geom.appearance(),
                    geom.visual(meshes),
                    (first, second) -> first.standIn() ? second : first));
    return List.copyOf(distinct.values());
  }

  /** Its mass, from its inertial or its geoms as the compiler's settings say. */
  Solid solid(String name, MjcfMeshes meshes) {
    if (inertials.size() > 1) {
      throw inertials.get(1).error("body " + Names.quote(name) + " has one already");
    }
    String source = settings.compiler.choice("inertiafromgeom", "auto", "true", "false");
    Solid solid = inertials.isEmpty() ? Solid.NONE : written(inertials.get(0));
    if (source.equals("true") || (source.equals("auto") && inertials.isEmpty())) {
      double[] groups = settings.compiler.numbers("inertiagrouprange", 0, 5);
      Solid sum =
          geoms()
              .filter(geom -> geom.element().number("group", 0) >= groups[0])
              .filter(geom -> geom.element().number("group", 0) <= groups[1])
              .map(geom -> geom.solid(name, meshes))
              .reduce(Solid.NONE, Solid::plus);
      solid = sum.mass() == 0 ? solid : sum;
    }
    if (!Double.isFinite(solid.mass() + solid.inertia().getFrobeniusNorm())) {
      throw element.error("its inertia is not finite");
    }
    // MuJoCo offsets the centre of an empty body by the body's own pos, which boundmass shows.
    boolean empty = inertials.isEmpty() && solid.mass() == 0;
    return bounded(empty ? solid.placed(settings.pose(element)) : solid);
  }

  private Solid written(MjcfElement inertial) {
    inertial.withOnly(MjcfSettings.ORIENTATIONS + "diaginertia fullinertia mass pos");
    if (!inertial.has("mass") || !inertial.has("pos")) {
      throw inertial.error("it needs a mass and a pos");
    }
    Solid solid =
        Solid.centred(inertial.amount("mass", 0), inertial.numbers("diaginertia", 0, 0, 0));
    if (inertial.has("fullinertia")) {
      boolean turned = inertial.giving("axisangle", "euler", "xyaxes", "zaxis").isPresent();
      if (turned || inertial.has("diaginertia")) {
        throw inertial.error("fullinertia goes with neither diaginertia nor an orientation");
      }
      double[] i = inertial.numbers("fullinertia", new double[6]);
      double[][] rows = {{i[0], i[3], i[4]}, {i[3], i[1], i[5]}, {i[4], i[5], i[2]}};
      return new Solid(
          solid.mass(), inertial.vector("pos", 0, 0, 0), MatrixUtils.createRealMatrix(rows));
    }
    return solid.placed(settings.pose(inertial));
  }

  private Solid bounded(Solid solid) {
    double mass = Math.max(solid.mass(), settings.compiler.amount("boundmass", 0));
    double least = settings.compiler.amount("boundinertia", 0);
    boolean balance = settings.compiler.isTrue("balanceinertia");
    Solid heavy = new Solid(mass, solid.centre(), solid.inertia());
    if (least == 0 && !balance) {
      return heavy;
    }
    return heavy.withMoments(
        moments -> {
          double[] raised = Arrays.stream(moments).map(each -> Math.max(each, least)).toArray();
          double sum = Arrays.stream(raised).sum();
          // Finding the moments rounds them, which must not unbalance a flat body.
          if (balance && Arrays.stream(raised).anyMatch(each -> 2 * each > sum * (1 + 1e-14))) {
            Arrays.fill(raised, sum / 3);
          }
          return raised;
        });
  }
}
