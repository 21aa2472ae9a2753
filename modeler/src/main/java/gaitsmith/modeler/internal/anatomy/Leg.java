package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.spatial.Sole;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** One leg of a robot that stands along z and faces +x in its zero pose. */
public final class Leg {
  /** As shares of the leg's length, the half-sizes of a sole that must be guessed. */
  private static final double HALF_LENGTH = 0.12;

  private static final double HALF_WIDTH = 0.045;

  private final ZeroPose pose;
  private final List<Joint> joints;
  private final Joint hip;
  private final Joint knee;
  private final Optional<Joint> ankle;
  private final boolean guessed;
  private final Footprint footprint;

  /** From the hip to the knee, and from the knee to the ankle or the foot's tip. */
  private final Vector3D thigh;

  private final Vector3D shin;
  private final double ankleHeight;

  /** Takes its joints from the trunk down. */
  Leg(ZeroPose pose, List<Joint> joints) {
    this.pose = pose;
    this.joints = joints;
    List<Link> foot = pose.below(last());
    List<Ball> balls = foot.stream().flatMap(link -> Ball.of(link, pose).stream()).toList();
    guessed = balls.isEmpty();
    double span = pose.place(joints.get(0)).distance(pose.place(last()));
    footprint = Footprint.of(guessed ? guessSole(foot, span) : balls, 0.005 * span + 1e-6);

    Vector3D top = pose.place(joints.get(0));
    Vector3D sole = footprint.frame().origin();
    knee =
        joints.stream()
            .skip(1)
            .max(
                Comparator.comparingDouble(
                    joint ->
                        pitching(joint)
                            * Math.min(
                                pose.place(joint).distance(top), pose.place(joint).distance(sole))))
            .orElseThrow();
    int place = joints.indexOf(knee);
    hip =
        joints.subList(0, place).stream()
            .max(Comparator.comparingDouble(this::pitching))
            .orElseThrow();
    ankle =
        joints.subList(place + 1, joints.size()).stream()
            .filter(joint -> pitching(joint) > 0.7)
            .findFirst();
    Vector3D up = footprint.frame().rotation().applyTo(Vector3D.PLUS_K);
    Vector3D end = ankle.map(pose::place).orElse(sole.add(footprint.radius(), up));
    thigh = sagittal(pose.place(knee).subtract(pose.place(hip)));
    shin = sagittal(end.subtract(pose.place(knee)));
    ankleHeight = end.subtract(sole).dotProduct(up);
  }

  private Joint last() {
    return joints.get(joints.size() - 1);
  }

  /**
   * How nearly a joint bends the leg forwards, from 0 to 1. One that slides does so by shortening.
   */
  private double pitching(Joint joint) {
    Vector3D axis = pose.axis(joint);
    return Math.abs(joint.type() == Joint.Type.PRISMATIC ? axis.getZ() : axis.getY());
  }

  private static Vector3D sagittal(Vector3D vector) {
    return new Vector3D(vector.getX(), 0, vector.getZ());
  }

  /**
   * The sole is at the foot's lowest frame, or else as far below its mass as that is below the
   * joint.
   */
  private List<Ball> guessSole(List<Link> foot, double span) {
    Vector3D joint = pose.place(last());
    Vector3D mass = pose.centreOfMass(foot);
    Vector3D lowest =
        foot.stream()
            .map(link -> pose.frame(link.name()).origin())
            .min(Comparator.comparingDouble(Vector3D::getZ))
            .orElseThrow();
    boolean hasFrame = lowest.getZ() < Math.min(mass.getZ(), joint.getZ() - 0.03 * span);
    boolean hasAnkle = joint.getZ() - (hasFrame ? lowest : mass).getZ() < 0.25 * span;
    boolean tooFew = joints.size() <= 3 && joints.stream().filter(pose::turnsInPlane).count() < 3;
    if (tooFew || !hasAnkle) {
      return List.of(new Ball(hasFrame ? lowest : joint.subtract(span, Vector3D.PLUS_K), 0));
    }
    double floor =
        hasFrame
            ? lowest.getZ()
            : joint.getZ() - Math.max(0.05 * span, 1.5 * (joint.getZ() - mass.getZ()));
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

  public List<Joint> joints() {
    return joints;
  }

  public Joint knee() {
    return knee;
  }

  /** The link that carries the sole. */
  public String foot() {
    return last().child();
  }

  /** Whether the foot had no sphere, box, cylinder or capsule to take the sole from. */
  public boolean isGuessed() {
    return guessed;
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
    return joints.subList(0, joints.indexOf(hip)).stream()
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
                pose.below(last()),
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

  /** The middle of the sole, in the zero pose. */
  public Vector3D solePlace() {
    return footprint.frame().origin();
  }

  double hipHeight() {
    return pose.place(hip).getZ();
  }

  private Range kneeRange() {
    return knee.range().orElse(new Range(-Math.PI, Math.PI));
  }

  /** How far the shin is turned from the thigh at a knee angle; positive as a person's is. */
  private double bend(double angle) {
    double atZero = Math.atan2(thigh.crossProduct(shin).getY(), thigh.dotProduct(shin));
    return atZero + Math.signum(pose.axis(knee).getY()) * (angle - knee.mechanics().reference());
  }

  /** From the hip to the floor at a value of the knee, with the foot under the hip. */
  private double lengthAt(double value) {
    if (knee.type() == Joint.Type.PRISMATIC) {
      return thigh.add(shin).add(value - knee.mechanics().reference(), pose.axis(knee)).getNorm()
          + ankleHeight;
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
    double lower = Math.max(range.lower(), -Math.PI);
    double upper = Math.min(range.upper(), Math.PI);
    return IntStream.rangeClosed(0, steps).mapToObj(i -> lower + (upper - lower) * i / steps);
  }

  /** From the hip to the floor, with the knee as straight as it goes. */
  public double length() {
    return kneeValues().mapToDouble(this::lengthAt).max().orElseThrow();
  }

  /** The knee's value that gives a length, bent the way that it has more room to bend. */
  public double kneeFor(double length) {
    double room = bend(kneeRange().lower()) + bend(kneeRange().upper());
    double way = room >= -1e-6 ? 1 : -1;
    return kneeValues()
        .filter(value -> knee.type() == Joint.Type.PRISMATIC || way * bend(value) >= -0.01)
        .min(Comparator.comparingDouble(value -> Math.abs(lengthAt(value) - length)))
        .orElse(0.0);
  }
}
