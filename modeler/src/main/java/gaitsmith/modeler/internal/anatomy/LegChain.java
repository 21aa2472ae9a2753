package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.internal.robot.Joint;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Which of a leg's joints is its hip, its knee and its ankle, whatever pose it is in. */
final class LegChain {
  /** A joint with less than this share of the leg beyond it is at the foot. */
  private static final double AT_FOOT = 0.35;

  /** In radians. A leg that is bent or swung further than this does not stand. */
  private static final double FOLDED = 0.6;

  /** In radians. Under a shin that leans further, a foot is not on the floor. */
  private static final double LYING = Math.PI / 3;

  /** From the trunk down, without the toes. */
  final List<Joint> joints;

  final List<Joint> toes;
  final Joint hip;
  final Joint knee;
  final Optional<Joint> ankle;

  /** Seen from the side, along its joints to the tip of the foot. */
  final double length;

  private final PosedTree pose;
  private final Vector3D tip;

  LegChain(PosedTree pose, List<Joint> all) {
    this.pose = pose;
    tip = tipOf(all.get(all.size() - 1), pose.place(all.get(0)));
    length = beyond(all, 0);
    int kneeAt =
        IntStream.range(1, all.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> asKnee(all, i)))
            .orElseThrow();
    knee = all.get(kneeAt);
    hip =
        all.subList(0, kneeAt).stream()
            .max(Comparator.comparingDouble(this::pitching))
            .orElseThrow();
    List<Joint> lower =
        all.subList(kneeAt + 1, all.size()).stream()
            .filter(joint -> pitching(joint) > 0.7)
            .toList();
    ankle =
        lower.stream()
            .filter(joint -> beyond(all, all.indexOf(joint)) < AT_FOOT * length)
            .findFirst()
            .or(() -> lower.stream().reduce((first, second) -> second));
    int end =
        lower.stream()
            .dropWhile(joint -> !ankle.equals(Optional.of(joint)))
            .skip(1)
            .findFirst()
            .map(all::indexOf)
            .orElse(all.size());
    joints = all.subList(0, end);
    toes = all.subList(end, all.size());
  }

  /** A knee pitches, below a hip that does, and is far from both that and the foot. */
  private double asKnee(List<Joint> all, int index) {
    double thigh =
        all.subList(0, index).stream()
            .mapToDouble(
                above -> pitching(above) * (beyond(all, all.indexOf(above)) - beyond(all, index)))
            .max()
            .orElseThrow();
    return pitching(all.get(index)) * Math.min(thigh, beyond(all, index));
  }

  /** Of the frames, masses and shapes that the last joint carries, the farthest from the top. */
  private Vector3D tipOf(Joint last, Vector3D top) {
    return pose.below(last).stream()
        .flatMap(
            link ->
                Stream.concat(
                    Stream.of(pose.frame(link.name()).origin(), pose.centreOfMass(List.of(link))),
                    Ball.ofPrimitives(link, pose).stream().map(Ball::centre)))
        .max(Comparator.comparingDouble(top::distance))
        .orElseThrow();
  }

  private double beyond(List<Joint> all, int index) {
    Vector3D here = pose.place(all.get(index));
    boolean last = index + 1 == all.size();
    Vector3D step = (last ? tip : pose.place(all.get(index + 1))).subtract(here);
    return Math.hypot(step.getX(), step.getZ()) + (last ? 0 : beyond(all, index + 1));
  }

  /**
   * How nearly a joint bends the leg forwards, from 0 to 1. One that slides does so by shortening.
   */
  private double pitching(Joint joint) {
    Vector3D axis = pose.axis(joint);
    return Math.abs(joint.type() == Joint.Type.PRISMATIC ? axis.getZ() : axis.getY());
  }

  /** Whether its hip, knee and ankle all turn. */
  boolean isHinged() {
    return Stream.concat(Stream.of(hip, knee), ankle.stream())
        .allMatch(joint -> joint.type() == Joint.Type.REVOLUTE && pitching(joint) > 0.7);
  }

  /** The turn about +y that takes straight down to a direction. */
  static double pitchOf(Vector3D direction) {
    return Math.atan2(-direction.getX(), -direction.getZ());
  }

  private double shinPitch() {
    return pitchOf(ankle.map(pose::place).orElse(tip).subtract(pose.place(knee)));
  }

  private double thighPitch() {
    return pitchOf(pose.place(knee).subtract(pose.place(hip)));
  }

  /**
   * How far the shin is turned from the thigh in the pose that was given; positive as a person's
   * is.
   */
  double bend() {
    return Math.IEEEremainder(shinPitch() - thighPitch(), 2 * Math.PI);
  }

  /**
   * Values that hang a folded leg straight down, with its foot about level; none for one that
   * stands.
   */
  Map<String, Double> straightened() {
    if (!isHinged() || Math.max(Math.abs(bend()), Math.abs(thighPitch())) < FOLDED) {
      return Map.of();
    }
    Map<String, Double> values = new HashMap<>();
    values.put(hip.name(), turned(pose, hip, -thighPitch()));
    values.put(knee.name(), turned(pose, knee, -bend()));
    ankle.ifPresent(
        joint ->
            values.put(
                joint.name(),
                Math.abs(shinPitch()) < LYING ? turned(pose, joint, shinPitch()) : neutral(joint)));
    return values;
  }

  /**
   * A hinge's value after a turn about +y. Of those that are a whole turn apart, the nearest to its
   * range.
   */
  static double turned(PosedTree pose, Joint joint, double angle) {
    double value = pose.value(joint) + Math.signum(pose.axis(joint).getY()) * angle;
    double middle =
        joint
            .range()
            .map(range -> (range.lower() + range.upper()) / 2)
            .filter(Double::isFinite)
            .orElse(pose.value(joint));
    return middle + Math.IEEEremainder(value - middle, 2 * Math.PI);
  }

  /** An ankle stands at its zero, unless that is in the outer quarters of its range. */
  private static double neutral(Joint ankle) {
    double zero = ankle.mechanics().reference();
    return ankle
        .range()
        .filter(
            range ->
                Math.min(zero - range.lower(), range.upper() - zero)
                    < (range.upper() - range.lower()) / 4)
        .map(range -> (range.lower() + range.upper()) / 2)
        .filter(Double::isFinite)
        .orElse(zero);
  }
}
