package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.Problem;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Numbers;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.spatial.Sole;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** One leg of a robot that stands along z and faces +x. */
public final class Leg {
  /** As shares of the leg's length, the half-sizes of a sole that must be guessed. */
  private static final double HALF_LENGTH = 0.12;

  private static final double HALF_WIDTH = 0.045;

  /** In legs: a heel that is higher than this above its toe is off the floor. */
  private static final double RAISED = 0.02;

  /** In radians: less than this is no sign of the way that a knee bends. */
  private static final double SLIGHT = 0.2;

  private final PosedTree pose;
  private final LegChain chain;
  private final Joint hip;
  private final Joint knee;
  private final Optional<Joint> ankle;

  /** The joint that carries the sole. */
  private final Joint last;

  private final LinkShapes shapes;
  private final Footprint footprint;

  /** From the hip to the knee, and from the knee to the ankle or the foot's tip. */
  private final Vector3D thigh;

  private final Vector3D shin;
  private final double ankleHeight;

  /**
   * A toe gives way under load, so it is part of the sole only where the heel is a point. A foot
   * whose heel is off the floor stands on its toe alone.
   */
  Leg(PosedTree pose, LegChain chain) {
    this.pose = pose;
    this.chain = chain;
    hip = chain.hip;
    knee = chain.knee;
    ankle = chain.ankle;
    Joint heel = chain.joints.get(chain.joints.size() - 1);
    LinkShapes whole = LinkShapes.of(pose.below(heel), pose);
    LinkShapes own =
        chain.toes.isEmpty()
            ? whole
            : LinkShapes.of(
                pose.below(heel).stream()
                    .filter(link -> !pose.chain(link.name()).contains(chain.toes.get(0)))
                    .toList(),
                pose);
    boolean tiptoe = own.lowest() > whole.lowest() + RAISED * chain.length;
    last = tiptoe ? chain.toes.get(chain.toes.size() - 1) : heel;
    shapes =
        !tiptoe
                && !own.balls().isEmpty()
                && printOf(own.balls()).span(Vector3D.PLUS_I) > HALF_LENGTH * chain.length
            ? own
            : whole;
    footprint =
        printOf(
            shapes.balls().isEmpty()
                ? guessSole(
                    pose.below(last), pose.place(chain.joints.get(0)).distance(pose.place(last)))
                : shapes.balls());
    Vector3D sole = footprint.frame().origin();
    Vector3D end = ankle.map(pose::place).orElse(sole.add(footprint.radius(), footprint.up()));
    thigh = sagittal(pose.place(knee).subtract(pose.place(hip)));
    shin = sagittal(end.subtract(pose.place(knee)));
    ankleHeight = end.subtract(sole).dotProduct(footprint.up());
  }

  private Footprint printOf(List<Ball> balls) {
    return Footprint.of(balls, chain.length + 1e-3, pose.axis(knee));
  }

  private static Vector3D sagittal(Vector3D vector) {
    return new Vector3D(vector.getX(), 0, vector.getZ());
  }

  /**
   * The sole is at the foot's lowest frame, or else as far below its mass as that is below the
   * joint.
   */
  private List<Ball> guessSole(List<Link> foot, double span) {
    Vector3D joint = pose.place(last);
    Vector3D mass = pose.centreOfMass(foot);
    Vector3D lowest =
        foot.stream()
            .map(link -> pose.frame(link.name()).origin())
            .min(Comparator.comparingDouble(Vector3D::getZ))
            .orElseThrow();
    boolean hasFrame = lowest.getZ() < Math.min(mass.getZ(), joint.getZ() - 0.03 * span);
    boolean hasAnkle =
        joints().size() >= 6 || joint.getZ() - (hasFrame ? lowest : mass).getZ() < 0.25 * span;
    boolean tooFew =
        joints().size() <= 3 && joints().stream().filter(pose::turnsInPlane).count() < 3;
    if (tooFew || !hasAnkle) {
      return List.of(new Ball(hasFrame ? lowest : joint.subtract(span, Vector3D.PLUS_K), 0));
    }
    double floor =
        hasFrame
            ? lowest.getZ()
            : joint.getZ()
                - Math.max(0.05 * span, Math.min(0.2 * span, 1.5 * (joint.getZ() - mass.getZ())));
    List<Ball> corners = new ArrayList<>();
    for (int forward = -1; forward <= 1; forward += 2) {
      for (int left = -1; left <= 1; left += 2) {
        double x = mass.getX() + forward * HALF_LENGTH * span;
        double y = mass.getY() + left * HALF_WIDTH * span;
        corners.add(new Ball(new Vector3D(x, y, floor), 0));
      }
    }
    return corners;
  }

  /** From the trunk down, without the toes. */
  public List<Joint> joints() {
    return chain.joints;
  }

  public Joint knee() {
    return knee;
  }

  Optional<Joint> ankle() {
    return ankle;
  }

  /** The link that carries the sole. */
  public String foot() {
    return last.child();
  }

  /** If a shape that may be the sole is lacking: why, and what to measure instead. */
  public Optional<String> guess() {
    if (!shapes.balls().isEmpty() && shapes.unread().isEmpty()) {
      return Optional.empty();
    }
    Vector3D offset = solePlace().subtract(pose.place(last));
    String size =
        footprint.corners().size() == 1
            ? "a point"
            : Numbers.format(
                "%.0f by %.0f mm",
                1000 * footprint.span(Vector3D.PLUS_I), 1000 * footprint.span(Vector3D.PLUS_J));
    return Optional.of(
        Numbers.format(
            "the sole of %s is GUESSED (%s). Measure its length and width, taken as %s, and how far its middle is below and ahead of joint %s, taken as %.0f and %.0f mm",
            Names.quote(foot()),
            shapes.unread().map(Problem::cause).orElse("it has no shape"),
            size,
            Names.quote(last.name()),
            -1000 * offset.getZ(),
            1000 * offset.getX()));
  }

  /** Whether the sole is from what the foot is drawn with, for want of a shape that collides. */
  public boolean isFromVisuals() {
    return shapes.drawn();
  }

  /**
   * The sole, on a frame of this name that is placed by {@link #soleOrigin} and {@link #soleRpy}.
   */
  public Sole sole(String frame) {
    return new Sole(
        frame,
        footprint.radius(),
        footprint.corners().stream()
            .map(corner -> new Sole.Point(corner.getX(), corner.getY()))
            .toList());
  }

  /** The sole's place in the foot's frame. */
  public double[] soleOrigin() {
    Pose foot = pose.frame(foot());
    return foot.rotation()
        .applyInverseTo(footprint.frame().origin().subtract(foot.origin()))
        .toArray();
  }

  /** Its orientation there. */
  public double[] soleRpy() {
    return pose.frame(foot()).inverse().then(footprint.frame()).rpy();
  }

  /** How far the middle of the sole is ahead of the ankle; zero without one. */
  public double soleAheadOfAnkle() {
    return ankle.map(joint -> solePlace().getX() - pose.place(joint).getX()).orElse(0.0);
  }

  /**
   * If the leg is splayed sideways, the joint above its hip that brings it under the body, with the
   * angle that does so.
   */
  public Map<String, Double> closing() {
    Vector3D axis = pose.axis(hip);
    double splay = Math.atan(axis.getZ() / axis.getY());
    return joints().subList(0, joints().indexOf(hip)).stream()
        .filter(joint -> !pose.turnsInPlane(hip) && Math.abs(splay) < Math.PI / 4)
        .filter(
            joint ->
                joint.type() == Joint.Type.REVOLUTE && Math.abs(pose.axis(joint).getX()) > 0.99)
        .limit(1)
        .collect(
            Collectors.toMap(Joint::name, joint -> -splay * Math.signum(pose.axis(joint).getX())));
  }

  /** This leg in the x–z plane. A foot is flat if it has both an ankle and a length. */
  public SagittalLeg sagittal() {
    DoubleSummaryStatistics along =
        footprint.corners().stream().mapToDouble(Vector3D::getX).summaryStatistics();
    boolean flat =
        ankle.filter(pose::turnsInPlane).isPresent() && along.getMax() - along.getMin() > 1e-3;
    double underAnkle =
        flat ? footprint.frame().inverse().point(pose.place(ankle.orElseThrow())).getX() : 0;
    double x = Math.max(along.getMin(), Math.min(along.getMax(), underAnkle));
    Vector3D place = footprint.frame().point(new Vector3D(x, 0, 0));
    Pose sole = Pose.of(place, new double[] {0, footprint.frame().rpy()[1], 0});
    String link =
        Collections.min(
                pose.below(last),
                Comparator.comparingDouble(
                    each -> pose.frame(each.name()).origin().distance(place)))
            .name();
    List<Joint> pitching = flat ? List.of(hip, knee, ankle.orElseThrow()) : List.of(hip, knee);
    List<Joint> used = pitching.stream().allMatch(pose::turnsInPlane) ? pitching : List.of();
    return new SagittalLeg(
        used,
        used.stream().map(joint -> pose.axis(joint).getY() > 0 ? 1 : -1).toList(),
        link,
        pose.frame(link).inverse().then(sole),
        place,
        x - along.getMin(),
        along.getMax() - x);
  }

  /** The middle of the sole. */
  public Vector3D solePlace() {
    return footprint.frame().origin();
  }

  double hipHeight() {
    return pose.place(hip).getZ();
  }

  private Range kneeRange() {
    return knee.range().orElse(new Range(pose.value(knee) - Math.PI, pose.value(knee) + Math.PI));
  }

  /** How far the shin is turned from the thigh at a knee angle; positive as a person's is. */
  private double bend(double angle) {
    double atZero = Math.atan2(thigh.crossProduct(shin).getY(), thigh.dotProduct(shin));
    return atZero + Math.signum(pose.axis(knee).getY()) * (angle - pose.value(knee));
  }

  /** From the hip to the floor at a value of the knee, with the foot under the hip. */
  private double lengthAt(double value) {
    if (knee.type() == Joint.Type.PRISMATIC) {
      return thigh.add(shin).add(value - pose.value(knee), pose.axis(knee)).getNorm() + ankleHeight;
    }
    double product = thigh.getNorm() * shin.getNorm() * Math.cos(bend(value));
    return Math.sqrt(thigh.getNormSq() + shin.getNormSq() + 2 * product) + ankleHeight;
  }

  private Stream<Double> kneeValues() {
    Range range =
        knee.type() == Joint.Type.PRISMATIC
            ? knee.range().orElse(new Range(-thigh.add(shin).getNorm() / 2, 0))
            : kneeRange();
    int steps = 1000;
    double lower = Math.max(range.lower(), Math.min(range.upper(), pose.value(knee) - Math.PI));
    double upper = Math.min(range.upper(), Math.max(lower, pose.value(knee) + Math.PI));
    return IntStream.rangeClosed(0, steps).mapToObj(i -> lower + (upper - lower) * i / steps);
  }

  /** From the hip to the floor, with the knee as straight as it goes. */
  public double length() {
    return kneeValues().mapToDouble(this::lengthAt).max().orElseThrow();
  }

  /**
   * The way that its knee bends: 1 as a person's does, or −1. It is the way that it was given, if
   * that is a stance, and else the way that it has more room.
   */
  public int way(boolean givenStanding) {
    double room = bend(kneeRange().lower()) + bend(kneeRange().upper());
    double sign =
        (givenStanding || !(Math.abs(room) > SLIGHT)) && Math.abs(chain.bend()) > SLIGHT
            ? chain.bend()
            : room;
    return sign < -SLIGHT ? -1 : 1;
  }

  /** The knee's value that comes nearest to a length. */
  public double kneeFor(double length, int way) {
    return kneeValues()
        .filter(value -> knee.type() == Joint.Type.PRISMATIC || way * bend(value) >= -0.01)
        .min(Comparator.comparingDouble(value -> Math.abs(lengthAt(value) - length)))
        .orElse(0.0);
  }

  /**
   * The values of its hip, knee and ankle that give it a length, with its sole level under its hip.
   */
  public Map<Joint, Double> postureFor(double length, int way) {
    double value = kneeFor(length, way);
    if (!chain.isHinged()) {
      return Map.of(knee, value);
    }
    double bending = bend(value) - bend(pose.value(knee));
    double swing = -LegChain.pitchOf(thigh.add(Pose.about(Vector3D.PLUS_J, bending).point(shin)));
    double tilt = LegChain.pitchOf(footprint.up().negate());
    Map<Joint, Double> posture = new LinkedHashMap<>();
    posture.put(hip, LegChain.turned(pose, hip, swing));
    posture.put(knee, value);
    ankle.ifPresent(
        joint -> posture.put(joint, LegChain.turned(pose, joint, -swing - bending - tilt)));
    return posture;
  }

  /** Whether it can take that posture within its joints' ranges. */
  public boolean reaches(double length, int way) {
    return Math.abs(lengthAt(kneeFor(length, way)) - length) < RAISED * length
        && postureFor(length, way).entrySet().stream()
            .allMatch(
                joint ->
                    joint
                        .getKey()
                        .range()
                        .filter(
                            range ->
                                joint.getValue() < range.lower()
                                    || joint.getValue() > range.upper())
                        .isEmpty());
  }

  /**
   * Whether its sole is much wider than it is long, as that of a mesh that is turned wrongly is.
   */
  public boolean isCrosswise() {
    return footprint.span(Vector3D.PLUS_J) > 1.5 * footprint.span(Vector3D.PLUS_I) + 1e-3;
  }
}
