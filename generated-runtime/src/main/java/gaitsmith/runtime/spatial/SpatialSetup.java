package gaitsmith.runtime.spatial;

import gaitsmith.runtime.control.GaitGoals;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * All the numbers of a walk in 3D: soles, gait, gains and limits. A generated walker's static
 * {@code setup()} gives its description's. Whatever is not set scales with the height. Immutable:
 * each {@code with} method returns a copy.
 */
public final class SpatialSetup {
  /** In heights, the gap that the feet keep between them. */
  private static final double FOOT_GAP = 0.035;

  private final String trunk;
  private final Sole left;
  private final Sole right;
  private final double gravity;
  private Optional<String> imu = Optional.empty();
  private Map<GaitSetting, Double> settings;
  private Map<Objective, Gains> taskGains = Map.of();
  private Map<String, Gains> outputGains = Map.of();
  private Map<String, JointSettings> joints = Map.of();
  private Map<String, Double> torqueLimits = Map.of();
  private List<Capsule> capsules = List.of();
  private List<SpatialGait> gaits = List.of();
  private GaitGoals goals = GaitGoals.NONE;

  /**
   * The usual gait and gains, without limits.
   *
   * @param trunk the frame that is kept upright, with its x along the heading
   * @param height of the centre of mass when standing, in metres
   * @param gravity the model's, in m/s²
   */
  public SpatialSetup(String trunk, Sole left, Sole right, double height, double gravity) {
    GaitSetting.HEIGHT.requireValid(height);
    if (!(gravity > 0 && Double.isFinite(gravity))) {
      throw new IllegalArgumentException("walking needs a gravity > 0, not " + gravity);
    }
    this.trunk = trunk;
    this.left = left;
    this.right = right;
    this.gravity = gravity;
    settings = Map.of(GaitSetting.HEIGHT, height);
  }

  private SpatialSetup copy(Consumer<SpatialSetup> change) {
    SpatialSetup copy = new SpatialSetup(trunk, left, right, get(GaitSetting.HEIGHT), gravity);
    copy.imu = imu;
    copy.settings = settings;
    copy.taskGains = taskGains;
    copy.outputGains = outputGains;
    copy.joints = joints;
    copy.torqueLimits = torqueLimits;
    copy.capsules = capsules;
    copy.gaits = gaits;
    copy.goals = goals;
    change.accept(copy);
    return copy;
  }

  private static <K, V> Map<K, V> adding(Map<K, V> map, K key, V value) {
    Map<K, V> larger = new LinkedHashMap<>(map);
    larger.put(key, value);
    return Collections.unmodifiableMap(larger);
  }

  public String trunk() {
    return trunk;
  }

  /** The frame whose axes the IMU has; the root link's if it is empty. */
  public Optional<String> imu() {
    return imu;
  }

  /** The frames that every tick needs: the trunk, the soles, and the IMU if it has one. */
  public List<String> mainFrames() {
    Stream<String> walking = Stream.of(trunk(), sole(Leg.LEFT).frame(), sole(Leg.RIGHT).frame());
    return Stream.concat(walking, imu().stream()).toList();
  }

  public SpatialSetup withImu(String frame) {
    return copy(copy -> copy.imu = Optional.of(frame));
  }

  public Sole sole(Leg leg) {
    return leg == Leg.LEFT ? left : right;
  }

  public double gravity() {
    return gravity;
  }

  /** The least width between the soles' centres at which the feet pass each other. */
  public double narrowestStance() {
    double halfWidths = left.halfWidth() + left.radius() + right.halfWidth() + right.radius();
    return FOOT_GAP * get(GaitSetting.HEIGHT) + halfWidths;
  }

  /** ω = √(g / height), the rate at which the robot topples, in 1/s. */
  public double omega() {
    return Math.sqrt(gravity / get(GaitSetting.HEIGHT));
  }

  public double get(GaitSetting setting) {
    Double value = settings.get(setting);
    return value != null ? value : setting.usualValue(get(GaitSetting.HEIGHT), gravity);
  }

  /** A change to one of {@link SpatialGait#SHAPED_BY} drops the designed gaits. */
  public SpatialSetup with(GaitSetting setting, double value) {
    setting.requireValid(value);
    boolean outdated = SpatialGait.SHAPED_BY.contains(setting) && value != get(setting);
    return copy(copy -> copy.settings = adding(settings, setting, value))
        .withGaits(outdated ? List.of() : gaits);
  }

  public Gains gains(Objective task) {
    return taskGains.getOrDefault(task, task.usualGains(omega()));
  }

  public SpatialSetup withGains(Objective task, Gains gains) {
    return copy(copy -> copy.taskGains = adding(taskGains, task, gains));
  }

  /** The gains that drive one of the model's outputs to zero. */
  public Gains outputGains(String output) {
    return outputGains.getOrDefault(output, gains(Objective.OUTPUT));
  }

  public SpatialSetup withOutputGains(String output, Gains gains) {
    return copy(copy -> copy.outputGains = adding(outputGains, output, gains));
  }

  public JointSettings joint(String coordinate) {
    return joints.getOrDefault(coordinate, JointSettings.FREE);
  }

  public SpatialSetup withJoint(String coordinate, JointSettings joint) {
    return copy(copy -> copy.joints = adding(joints, coordinate, joint));
  }

  /** An actuator's largest |u|; infinite if it has no limit. */
  public double torqueLimit(String actuator) {
    return torqueLimits.getOrDefault(actuator, Double.POSITIVE_INFINITY);
  }

  /** The same for each of a model's actuators, in their order. */
  public double[] torqueLimits(RobotModel model) {
    return model.actuators().stream().mapToDouble(this::torqueLimit).toArray();
  }

  public SpatialSetup withTorqueLimit(String actuator, double limit) {
    if (!(limit > 0)) {
      throw new IllegalArgumentException("a torque limit must be positive, not " + limit);
    }
    return copy(copy -> copy.torqueLimits = adding(torqueLimits, actuator, limit));
  }

  /** The shapes that an order may not bring together. */
  public List<Capsule> capsules() {
    return capsules;
  }

  /** The same, and one more. */
  public SpatialSetup withCapsule(Capsule capsule) {
    return copy(
        copy -> copy.capsules = Stream.concat(capsules.stream(), Stream.of(capsule)).toList());
  }

  /** The designed gaits, slowest first. Without any, the reactive plan does all the walking. */
  public List<SpatialGait> gaits() {
    return gaits;
  }

  /** Other gaits, with the same curves and different speeds. */
  public SpatialSetup withGaits(List<SpatialGait> value) {
    if (value.stream().map(SpatialGait::speed).distinct().count() < value.size()) {
      throw new IllegalArgumentException("two gaits have the same speed");
    }
    if (value.stream().map(gait -> gait.singleSupport().curves().keySet()).distinct().count() > 1) {
      throw new IllegalArgumentException("the gaits of a robot must all have the same curves");
    }
    List<SpatialGait> sorted =
        value.stream().sorted(Comparator.comparingDouble(SpatialGait::speed)).toList();
    return copy(copy -> copy.gaits = sorted);
  }

  /** What the next design of a gait is asked for. A walk takes no notice of it. */
  public GaitGoals goals() {
    return goals;
  }

  public SpatialSetup withGoals(GaitGoals value) {
    return copy(copy -> copy.goals = value);
  }

  /**
   * Checks that these numbers suit a model.
   *
   * @throws IllegalArgumentException naming what does not
   */
  public void requireFits(WholeBodyModel model) {

    if (!model.isFloating()) {
      throw new IllegalArgumentException(
          "walking in 3D needs a floating base, with nothing of it locked");
    }
    List<String> coordinates = model.coordinates();
    requireKnown("frame", List.of(trunk, left.frame(), right.frame()), model.frames());
    requireKnown("frame", capsules.stream().map(Capsule::frame).toList(), model.frames());
    requireKnown("frame", imu.stream().toList(), model.frames());
    requireKnown(
        "joint", joints.keySet(), coordinates.subList(RobotState.JOINTS, coordinates.size()));
    requireKnown("actuator", torqueLimits.keySet(), model.actuators());
    requireKnown(
        "output",
        outputGains.keySet(),
        model.outputs().stream().map(WholeBodyModel.Output::name).toList());
    if (get(GaitSetting.LEAST_FRICTION) > get(GaitSetting.FRICTION)) {
      throw new IllegalArgumentException("least_friction must not be above friction");
    }
    if (get(GaitSetting.CROUCH) >= get(GaitSetting.LEG_LENGTH)) {
      throw new IllegalArgumentException("crouch must be less than leg_length");
    }
  }

  private static void requireKnown(String kind, Collection<String> names, List<String> known) {
    for (String name : names) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException("no " + kind + " '" + name + "'; there are " + known);
      }
    }
  }
}
