package gaitsmith.design.internal;

import static gaitsmith.runtime.model.Curves.ORDERS;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.spatial.GaitOutput;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.wholebody.WholeBodyProgram;
import java.util.List;

/** What must hold at each moment of a step in 3D. The margins are the controller's room to act. */
final class SpatialMargins {
  /** Of the floor's friction, a motor's torque and a joint's speed, the share that may be used. */
  static final double FRICTION_SHARE = 0.85;

  private static final double MOTOR_SHARE = 0.9;

  /** The share of the sole, along it and across, in which the centre of pressure stays. */
  private static final double LENGTH_SHARE = 0.7;

  private static final double WIDTH_SHARE = 0.5;

  /**
   * In heights: how far it may be from a point or a line, since a polynomial cannot keep to one.
   */
  private static final double LEAST_SOLE = 0.003;

  /** In radians, of a sole on its edge. One that rocks onto the other moves the whole plan. */
  private static final double LEAST_LEAN = 0.03;

  /** The least share of the weight that the floor bears. */
  private static final double LEAST_LOAD = 0.4;

  /** In radians: from a joint's stops, and from a straight knee, where height cannot be held. */
  private static final double JOINT_MARGIN = 0.05;

  private static final double KNEE_BEND = 0.4;

  /** In radians, the most that the trunk turns from its attitude, and a limb from its posture. */
  private static final double MOST_TILT = 0.12;

  private static final double MOST_SWING = 0.5;

  /**
   * The swing foot comes down at least this steeply, from this share of its lift. One that skims
   * meets the floor early, and moving.
   */
  private static final double GLIDE_SLOPE = 1;

  private static final double GLIDE_LIFT = 0.5;

  /** What friction costs. A gait that needs less of it is walked on more floors. */
  private static final double SHEAR_COST = 2;

  /** What a tilted trunk and a swung limb cost, for each radian. They settle what nothing does. */
  private static final double POSTURE_COST = 0.5;

  private final SpatialBiped biped;
  private final SpatialMotion motion;
  private final SpatialLoads loads;
  private final double friction;
  private final double[] torqueLimits;
  private final List<String> torqueNames;
  private final List<String> rangeNames;
  private final List<String> speedNames;

  SpatialMargins(SpatialBiped biped, SpatialMotion motion, SpatialLoads loads, double friction) {
    this.biped = biped;
    this.motion = motion;
    this.loads = loads;
    this.friction = FRICTION_SHARE * friction;
    torqueLimits = biped.setup.torqueLimits(biped.model);
    torqueNames = names("the torque limit of ", biped.model.actuators());
    rangeNames = names("the range of ", biped.model.coordinates());
    speedNames = names("the speed limit of ", biped.model.coordinates());
  }

  private static List<String> names(String prefix, List<String> names) {
    return names.stream().map(name -> prefix + name).toList();
  }

  /** The planted foot's tangential force, with its twist as if that were at the sole's corners. */
  double shear() {
    Foot foot = biped.body.feet[0];
    double twist = loads.moment[2] / Math.max(foot.size, 10 * LEAST_SOLE * biped.height);
    double[] force = loads.force;
    return Math.sqrt(force[0] * force[0] + force[1] * force[1] + twist * twist);
  }

  double toeShear() {
    return Math.sqrt(loads.toeForce[0] * loads.toeForce[0] + loads.toeForce[1] * loads.toeForce[1]);
  }

  /** Takes the share of the load that is on the trailing toe. */
  void addContact(double share, double weight, Residuals residuals) {
    double unit = (1 - share) * biped.weight;
    double load = loads.force[2];
    residuals.requirePositive("a load on the stance foot", load / unit - LEAST_LOAD);
    residuals.requirePositive("the friction cone", 3 * (friction * load - shear()) / unit);
    residuals.minimise(SHEAR_COST * weight * shear() / unit);
    if (share > 0) {
      residuals.minimise(SHEAR_COST * weight * toeShear() / (share * biped.weight));
      residuals.requirePositive(
          "the friction cone at the toe",
          3 * (friction * loads.toeForce[2] - toeShear()) / (share * biped.weight));
    }
    for (int axis = 0; axis < 2; axis++) {
      double room =
          Math.max(
              (axis == 0 ? LENGTH_SHARE : WIDTH_SHARE) * biped.body.feet[0].reach[axis],
              LEAST_SOLE * biped.height);
      for (int sign = -1; sign <= 1; sign += 2) {
        residuals.requirePositive(
            "the centre of pressure within the sole",
            10 * (room * load + sign * loads.moment[1 - axis]) / (unit * biped.height));
      }
    }
  }

  void addJoints(Residuals residuals) {
    double[] q = motion.state.q;
    for (int j = 0; j < torqueLimits.length; j++) {
      residuals.requirePositive(
          torqueNames.get(j), MOTOR_SHARE - Math.abs(loads.torque[j]) / torqueLimits[j]);
    }
    for (int i = JOINTS; i < q.length; i++) {
      if (biped.moves(i)) {
        Range range = loads.joints[i].range();
        // The controller brakes a joint that is heading for a stop.
        double horizon = WholeBodyProgram.RANGE_HORIZON;
        double ahead = q[i] + horizon * (motion.state.v[i] + horizon * motion.acceleration[i] / 2);
        double clear =
            Math.min(Math.min(q[i], ahead) - range.lower(), range.upper() - Math.max(q[i], ahead));
        residuals.requirePositive(rangeNames.get(i), Math.min(1, clear) - JOINT_MARGIN);
        residuals.requirePositive(
            speedNames.get(i),
            MOTOR_SHARE - Math.abs(motion.state.v[i]) / loads.joints[i].speedLimit());
        if (!biped.body.roles.isDriven(i)) {
          double lacking = loads.needed[i - JOINTS] - loads.given[i - JOINTS];
          residuals.requirePositive(
              "no torque at a joint without a motor",
              10 * (LEAST_SOLE - Math.abs(lacking) / (biped.weight * biped.height)));
        }
      }
    }
    // A leg's length is nearly linear in the outputs, and in this cosine.
    double longest = Math.cos(biped.goal(GaitGoal.KNEE_BEND, KNEE_BEND) / 2);
    for (SpatialBiped.Knee knee : biped.knees) {
      residuals.requirePositive("knee_bend", 100 * (longest - Math.cos(knee.bend(q) / 2)));
    }
  }

  /**
   * The conditions on the outputs themselves.
   *
   * @param swung the share of the swing that is done; zero in double support
   */
  void addShape(double[] outputs, double swung, double length, double weight, Residuals residuals) {
    double lift = biped.goal(GaitGoal.LIFT, biped.setup.get(GaitSetting.LIFT));
    double arch = lift * Math.pow(Math.sin(Math.PI * swung), 2);
    double ahead = biped.toe() + length - value(outputs, GaitOutput.TOE_X);
    double glide =
        swung > 0.5 && swung < 1
            ? GLIDE_LIFT * lift * Math.tanh(GLIDE_SLOPE * Math.abs(ahead) / (GLIDE_LIFT * lift))
            : 0;
    arch = Math.max(arch, glide);
    double toe = value(outputs, GaitOutput.TOE_Z);
    double heel = toe + 2 * biped.toe() * Math.sin(value(outputs, GaitOutput.HEEL_ANGLE));
    residuals.requirePositive("lift", 20 * (toe - arch) / biped.height);
    residuals.requirePositive("lift", 20 * (heel - arch) / biped.height);
    residuals.requirePositive(
        "room between the feet",
        10 * (-value(outputs, GaitOutput.TOE_Y) - biped.setup.narrowestStance()) / biped.height);
    if (biped.edge > 0) {
      for (Foot foot : biped.body.feet) {
        residuals.requirePositive(
            "soles that keep to their inner edges, since no ankle rolls them",
            10 * (foot.side * foot.frame.rotation(2, 1) - LEAST_LEAN));
      }
    }
    double pitch = biped.goal(GaitGoal.TORSO_PITCH, biped.setup.get(GaitSetting.TORSO_PITCH));
    for (double tilt :
        new double[] {
          value(outputs, GaitOutput.TRUNK_ROLL),
          value(outputs, GaitOutput.TRUNK_PITCH) - pitch,
          value(outputs, GaitOutput.TRUNK_YAW)
        }) {
      residuals.requirePositive("an upright trunk", 3 * (MOST_TILT - Math.abs(tilt)));
      residuals.minimise(POSTURE_COST * weight * tilt);
    }
    for (Swing swing : biped.swings) {
      double away = motion.state.q[swing.coordinate()] - biped.standing.q[swing.coordinate()];
      residuals.requirePositive("limbs near their postures", MOST_SWING - Math.abs(away));
      residuals.minimise(POSTURE_COST * weight * away);
    }
  }

  private static double value(double[] outputs, GaitOutput output) {
    return outputs[ORDERS * output.index()];
  }
}
