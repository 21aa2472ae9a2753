package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.Visual;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.control.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Turns an MJCF's bodies into links and joints. A body with several joints, or with one that is not
 * at its origin, hangs from a chain of massless links. A site is a massless link too.
 */
final class MjcfTree {
  static final String WORLD = "world";

  static final String JOINT =
      """
      actuatorfrclimited actuatorfrcrange actuatorgravcomp align armature axis class damping
      frictionloss group limited margin name pos range ref solimpfriction solimplimit
      solreffriction solreflimit springdamper springref stiffness type user
      """;
  static final String SITE =
      MjcfSettings.ORIENTATIONS + "class fromto group material name pos rgba size type user";

  /** Where the next link goes: a pose in the frame of the last one. */
  private record Mount(String link, Pose pose) {}

  /** A joint that has yet to be given its child. */
  private record Axis(MjcfElement element, String name, String type, Vector3D at, Vector3D along) {}

  private record Massive(
      Location where, String name, Solid solid, List<Shape> shapes, List<Visual> visuals) {}

  final List<Joint> joints = new ArrayList<>();
  final List<Fittings.BallJoint> balls = new ArrayList<>();

  /** Each body's pose in the world, with every joint at its ref. */
  final Map<String, Pose> poses = new LinkedHashMap<>();

  /** The link of each site. */
  final Map<String, String> sites = new LinkedHashMap<>();

  Optional<Fittings.FreeRoot> freeRoot = Optional.empty();

  private final MjcfSettings settings;
  private final MjcfMeshes meshes;
  private final Problems problems;
  private final MjcfFloor floors;
  private final Set<String> leftOut = new HashSet<>();
  private final Set<String> linkNames = new HashSet<>(Set.of(WORLD));
  private final Set<String> jointNames = new HashSet<>();
  private final List<Massive> bodies = new ArrayList<>();
  private final List<Link> frames = new ArrayList<>();

  MjcfTree(XmlElement root, MjcfSettings settings, MjcfMeshes meshes, Problems problems) {
    this.settings = settings;
    this.meshes = meshes;
    this.problems = problems;
    root.descendants().forEach(this::reserveNames);
    List<XmlElement> content =
        root.all("worldbody").stream().flatMap(each -> each.children().stream()).toList();
    MjcfBody world =
        new MjcfBody(
            new XmlElement(root.where(), "worldbody", Map.of(), content),
            MjcfSettings.MAIN_CLASS,
            settings);
    if (!world.joints.isEmpty()) {
      throw world.joints.get(0).element().error("the world cannot have a joint");
    }
    floors = new MjcfFloor(root, world);
    Optional<MjcfBody.Held> free = freeRobot(world);
    if (free.isPresent()) {
      addFree(free.get(), world);
    } else {
      List<MjcfBody.Held> loose = world.bodies.stream().filter(this::isFree).toList();
      loose.forEach(
          body -> leaveOut(body.element(), "it is loose, and the robot is fixed to the world"));
      world.bodies.removeAll(loose);
      frames.add(Link.massless(root.where(), WORLD));
      addContent(world, WORLD, Pose.IDENTITY);
    }
  }

  /**
   * The free body with the most joints, unless there are more in what is fixed to the world. A lone
   * body without a geom, which makers add to pad a list of motors, does not count.
   */
  private Optional<MjcfBody.Held> freeRobot(MjcfBody world) {
    long fixed =
        world.bodies.stream()
            .filter(body -> !isFree(body) && count(body, "geom") + count(body, "body") > 1)
            .mapToLong(body -> count(body, "joint"))
            .sum();
    ToLongFunction<MjcfBody.Held> joints =
        body -> count(body, "joint") + count(body, "freejoint") - 1;
    return world.bodies.stream()
        .filter(this::isFree)
        .max(Comparator.comparingLong(joints))
        .filter(body -> joints.applyAsLong(body) >= fixed);
  }

  private static long count(MjcfBody.Held body, String tag) {
    return body.element().xml().descendants().filter(xml -> xml.tag().equals(tag)).count();
  }

  private void reserveNames(XmlElement xml) {
    switch (xml.tag()) {
      case "body" -> xml.attribute("name").ifPresent(linkNames::add);
      case "joint" -> xml.attribute("name").ifPresent(jointNames::add);

      default -> {
        // No other name can clash with one that is made up here.
      }
    }
  }

  /** The links, with their masses scaled to settotalmass. */
  List<Link> links() {
    double wanted = settings.compiler.number("settotalmass", -1);
    double total = bodies.stream().mapToDouble(body -> body.solid().mass()).sum();
    double scale = wanted > 0 && total > 0 ? wanted / total : 1;
    Stream<Link> massive =
        bodies.stream()
            .map(
                body ->
                    body.solid()
                        .times(scale)
                        .toLink(body.where(), body.name())
                        .withShapes(body.shapes(), body.visuals()));
    return Stream.concat(massive, frames.stream()).toList();
  }

  private MjcfBody open(MjcfBody.Held held) {
    return new MjcfBody(held.element().xml(), held.childClass(), settings);
  }

  private boolean isFree(MjcfBody.Held held) {
    return open(held).joints.stream().anyMatch(joint -> type(joint.element()).equals("free"));
  }

  static String type(MjcfElement joint) {
    return joint.xml().tag().equals("freejoint")
        ? "free"
        : joint.choice("type", "hinge", "slide", "ball", "free");
  }

  /** A free body is the root, and whatever else the world holds is scenery. */
  private void addFree(MjcfBody.Held held, MjcfBody world) {
    MjcfBody body = open(held);
    if (body.joints.size() > 1) {
      throw body.element.error("a body with a free joint can have no other");
    }
    MjcfElement joint = checked(body.joints.get(0).element());
    if (stiffness(joint) != 0) {
      throw joint.notModelled("the stiffness of a free joint");
    }
    Pose start = held.frame().then(settings.pose(body.element));
    freeRoot =
        Optional.of(
            new Fittings.FreeRoot(
                joint.where(),
                Base.FLOATING,
                start.rpy(),
                joint.amount("armature", 0),
                damping(joint)));
    String name = name(body);
    addMass(body, name);
    addContent(body, name, start);
    for (MjcfBody.Held other : world.bodies) {
      if (!other.equals(held)) {
        leaveOut(other.element(), "it is not attached to the free body " + Names.quote(name));
      }
    }
  }

  private void leaveOut(MjcfElement other, String reason) {
    if (settings.compiler.number("settotalmass", -1) > 0) {
      throw other.error(reason + ", yet it counts in settotalmass");
    }
    other
        .xml()
        .descendants()
        .filter(xml -> List.of("body", "joint", "site").contains(xml.tag()))
        .forEach(xml -> xml.attribute("name").ifPresent(leftOut::add));
    boolean moves = other.xml().descendants().anyMatch(xml -> xml.tag().endsWith("joint"));
    problems.warnOnce(
        moves ? "loose" : "scenery",
        other.where(),
        other.subject() + " is left out, and so is any other like it: " + reason);
  }

  /** Whether a name is only that of a body, a joint or a site that is no part of the robot. */
  boolean isLeftOut(String name) {
    return leftOut.contains(name)
        && !poses.containsKey(name)
        && !sites.containsKey(name)
        && joints.stream().noneMatch(joint -> joint.name().equals(name));
  }

  private String name(MjcfBody body) {
    return body.element.name("name").orElseGet(() -> unused("body_" + bodies.size(), linkNames));
  }

  private static String unused(String wanted, Set<String> names) {
    String name = wanted;
    for (int number = 2; !names.add(name); number++) {
      name = wanted + "_" + number;
    }
    return name;
  }

  private void addMass(MjcfBody body, String name) {
    bodies.add(
        new Massive(
            body.element.where(),
            name,
            body.solid(name, meshes),
            body.shapes(floors, meshes),
            body.visuals(meshes)));
  }

  private void addContent(MjcfBody body, String name, Pose inWorld) {
    poses.put(name, inWorld);
    for (MjcfBody.Held child : body.bodies) {
      requireRoom(child.element());
      problems.run(child.element().where(), () -> addBody(child, name, inWorld));
    }
    for (MjcfBody.Held site : body.sites) {
      requireRoom(site.element());
      problems.run(site.element().where(), () -> addSite(site, name));
    }
  }

  private void requireRoom(MjcfElement next) {
    if (bodies.size() + frames.size() > InputLimits.LINKS) {
      throw next.error("a robot has at most " + InputLimits.LINKS + " links, counting its sites");
    }
  }

  private void addSite(MjcfBody.Held held, String body) {
    MjcfElement site = held.element().withOnly(SITE);
    Optional<String> name = site.name("name");
    if (name.isPresent()) {
      String link =
          unused(linkNames.contains(name.get()) ? name.get() + "_site" : name.get(), linkNames);
      if (sites.putIfAbsent(name.get(), link) != null) {
        throw site.error("there is another site of this name");
      }
      frames.add(Link.massless(site.where(), link));
      fix(site.where(), new Mount(body, held.frame().then(settings.poseOrSpan(site))), link);
    }
  }

  private void addBody(MjcfBody.Held held, String parent, Pose parentInWorld) {
    MjcfBody body = open(held);
    String name = name(body);
    Pose pose = held.frame().then(settings.pose(body.element));
    List<Axis> axes = body.joints.stream().flatMap(joint -> axes(joint, name).stream()).toList();
    Mount mount = new Mount(parent, pose);
    for (int i = 0; i < axes.size(); i++) {
      Axis axis = axes.get(i);
      requireRoom(axis.element());
      boolean isBody = i == axes.size() - 1 && axis.at().getNorm() == 0;
      String child = isBody ? name : unused(axis.name() + "_frame", linkNames);
      if (!isBody) {
        frames.add(Link.massless(axis.element().where(), child));
      }
      joints.add(joint(axis, mount, child));
      mount = new Mount(child, Pose.at(axis.at().negate()));
    }
    if (!mount.link().equals(name)) {
      fix(body.element.where(), mount, name);
    }
    addMass(body, name);
    addContent(body, name, parentInWorld.then(pose));
  }

  private void fix(Location where, Mount mount, String child) {
    joints.add(
        Joint.fixed(
            where, unused(child + " mount", jointNames), mount.link(), child, mount.pose()));
  }

  private static MjcfElement checked(MjcfElement joint) {
    if (Arrays.stream(joint.withOnly(JOINT).numbers("springdamper", 0, 0)).anyMatch(x -> x != 0)) {
      throw joint.notModelled("springdamper");
    }
    return joint;
  }

  private List<Axis> axes(MjcfBody.Held held, String body) {
    MjcfElement joint = checked(held.element());
    String type = type(joint);
    String name = joint.name("name").orElseGet(() -> unused(body + "_joint", jointNames));
    Vector3D at = held.frame().point(joint.vector("pos", 0, 0, 0));
    Vector3D along = held.frame().rotation().applyTo(joint.vector("axis", 0, 0, 1));
    return switch (type) {
      case "hinge" -> List.of(new Axis(joint, name, type, at, along));
      case "slide" -> List.of(new Axis(joint, name, type, Vector3D.ZERO, along));
      case "ball" -> ball(joint, name, at);
      default -> throw joint.error("only a body of the world can be free");
    };
  }

  private List<Axis> ball(MjcfElement joint, String name, Vector3D at) {
    if (joint.amount("armature", 0) != 0 || stiffness(joint) != 0) {
      throw joint.notModelled("the armature or stiffness of a ball joint");
    }
    boolean limited =
        joint.numbers("range", 0, 0)[1] != 0
            && !joint.choice("limited", "auto", "true", "false").equals("false");
    if (limited || joint.amount("frictionloss", 0) != 0) {
      problems.warnOnce(
          "ball",
          joint.where(),
          joint.subject() + ": a ball joint's range and frictionloss are not used");
    }
    Fittings.BallJoint ball =
        new Fittings.BallJoint(
            joint.where(), name + "_yaw", name + "_pitch", name + "_roll", damping(joint));
    balls.add(ball);
    return List.of(
        new Axis(joint, ball.yaw(), "ball", at, Vector3D.PLUS_K),
        new Axis(joint, ball.pitch(), "ball", at, Vector3D.PLUS_J),
        new Axis(joint, ball.roll(), "ball", at, Vector3D.PLUS_I));
  }

  private double stiffness(MjcfElement joint) {
    return settings.enabled("passive", "spring") ? joint.linear("stiffness") : 0;
  }

  private double damping(MjcfElement joint) {
    return settings.enabled("passive", "damper") ? joint.linear("damping") : 0;
  }

  private Joint joint(Axis axis, Mount mount, String child) {
    MjcfElement joint = axis.element();
    boolean slides = axis.type().equals("slide");
    Joint bare =
        Joint.fixed(
                joint.where(),
                axis.name(),
                mount.link(),
                child,
                mount.pose().then(Pose.at(axis.at())))
            .moving(slides ? Joint.Type.PRISMATIC : Joint.Type.REVOLUTE, axis.along().toArray());
    if (axis.type().equals("ball")) {
      return bare;
    }
    double unit = slides ? 1 : settings.angleUnit;
    double[] ends = joint.numbers("range", 0, 0);
    if (ends[0] > ends[1]) {
      problems.warn(
          joint.where(),
          joint.subject() + ": its range goes from high to low, which MuJoCo reads as no limit");
    }
    double friction =
        settings.enabled("constraint", "frictionloss") ? joint.amount("frictionloss", 0) : 0;
    return bare.limited(
            joint
                .range("range", "limited", unit)
                .filter(any -> settings.enabled("constraint", "limit")),
            effort(joint))
        .with(
            new Joint.Losses(damping(joint), friction),
            new Joint.Mechanics(
                unit * joint.number("ref", 0),
                joint.amount("armature", 0),
                stiffness(joint),
                unit * joint.number("springref", 0)));
  }

  private double effort(MjcfElement joint) {
    Optional<Range> range = joint.range("actuatorfrcrange", "actuatorfrclimited", 1);
    return range
        .map(ends -> MjcfMotors.bothWays(joint, "actuatorfrcrange", ends, problems))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The hinge or the slide that an element names. */
  Joint movingJoint(String name, MjcfElement user) {
    List<Joint> moving = joints.stream().filter(Joint::moves).toList();
    List<String> names = moving.stream().map(Joint::name).toList();
    return moving.get(names.indexOf(Names.require("hinge or slide", name, names, user.where())));
  }

  void replace(Joint changed) {
    joints.replaceAll(joint -> joint.child().equals(changed.child()) ? changed : joint);
  }
}
