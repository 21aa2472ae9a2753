package gaitsmith.modeler.internal.robot;

import gaitsmith.runtime.control.Range;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The force that an MJCF's actuator can give at rest, before its gear, by MuJoCo's rules. */
final class MotorForce {
  private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final MjcfElement actuator;
  private final MjcfSettings settings;
  private final Joint joint;

  /** The last shortcut among its layers, which sets the gain and the bias. */
  private final String shortcut;

  /** That shortcut, and each general after it, which may change them. */
  private final MjcfElement general;

  MotorForce(MjcfElement actuator, MjcfSettings settings, Joint joint) {
    this.actuator = actuator;
    this.settings = settings;
    this.joint = joint;
    general = sinceShortcut(actuator);
    shortcut = general.layers().get(0).tag();
  }

  private static MjcfElement sinceShortcut(MjcfElement actuator) {
    List<XmlElement> layers = actuator.layers();
    int first = layers.size() - 1;
    while (first > 0 && layers.get(first).tag().equals("general")) {
      first--;
    }
    return new MjcfElement(layers.subList(first, layers.size()));
  }

  /** Not a muscle, nor one whose law is a user's code. */
  static boolean isModelled(MjcfElement actuator) {
    MjcfElement general = sinceShortcut(actuator);
    return Stream.of("gaintype", "biastype", "dyntype")
        .flatMap(key -> general.text(key).stream())
        .noneMatch(List.of("muscle", "user")::contains);
  }

  /** Whether its input is a place or a speed, and so says nothing of its force. */
  boolean isServo() {
    if (shortcut.equals("dcmotor")) {
      return false;
    }
    double[] bias = parameters("biasprm", "biastype", 0);
    return !List.of("motor", "general").contains(shortcut)
        || bias[1] != 0
        || (bias[2] != 0 && bias[2] == -parameters("gainprm", "gaintype", 1)[0]);
  }

  Range range() {
    Range driven = isServo() ? ANY : shortcut.equals("dcmotor") ? ofDcMotor() : ofGain();
    Range allowed = actuator.range("forcerange", "forcelimited", 1).orElse(ANY);
    return new Range(clamp(driven.lower(), allowed), clamp(driven.upper(), allowed));
  }

  private static double clamp(double value, Range range) {
    return Math.max(range.lower(), Math.min(range.upper(), value));
  }

  private Range control() {
    return actuator
        .range("ctrlrange", "ctrllimited", 1)
        .filter(any -> settings.enabled("clampctrl"))
        .orElse(ANY);
  }

  /** The constant, and the factors of the length and the speed, which count if it is affine. */
  private double[] parameters(String attribute, String type, double constant) {
    double[] values = general.leading(attribute, constant, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    boolean affine = general.text(type).equals(Optional.of("affine"));
    return affine ? values : new double[] {type.equals("gaintype") ? values[0] : 0, 0, 0};
  }

  /**
   * gain · activation + bias. A filter's activation comes to its input, and an integrator's to any.
   */
  private Range ofGain() {
    String dynamics = general.text("dyntype").orElse("none");
    Range input = dynamics.equals("integrator") ? ANY : control();
    Range held =
        actuator
            .range("actrange", "actlimited", 1)
            .filter(any -> !dynamics.equals("none"))
            .orElse(ANY);
    double gain = leastGain();
    double bias = parameters("biasprm", "biastype", 0)[0];
    double first = gain * clamp(input.lower(), held) + bias;
    double second = gain * clamp(input.upper(), held) + bias;
    return new Range(Math.min(first, second), Math.max(first, second));
  }

  /** The gain where it is weakest in the joint's range; at zero, if there is no such place. */
  private double leastGain() {
    double[] gain = parameters("gainprm", "gaintype", 1);
    double slope = gain[1] * actuator.leading("gear", 1, 0, 0, 0, 0, 0)[0];
    Range travel = joint.range().orElse(new Range(0, 0));
    double first = gain[0] + slope * travel.lower();
    double second = gain[0] + slope * travel.upper();
    double least =
        first * second > 0 && Double.isFinite(first * second)
            ? Math.copySign(Math.min(Math.abs(first), Math.abs(second)), first)
            : gain[0];
    if (least == 0) {
      throw actuator.error("its gain is zero");
    }
    return least;
  }

  /** K · V / R, within its saturation. A voltage that nothing bounds is the nominal one. */
  private Range ofDcMotor() {
    double[] constants = actuator.leading("motorconst", 0, 0);
    double[] nominal = actuator.leading("nominal", 0, 0, 0);
    double[] saturation = actuator.leading("saturation", 0, 0, 0);
    double given =
        constants[0] > 0 && constants[1] > 0
            ? Math.sqrt(constants[0] * constants[1])
            : Math.max(constants[0], constants[1]);
    double constant = given > 0 ? given : nominal[0] / nominal[2];
    double resistance =
        actuator.number("resistance", 0) > 0
            ? actuator.number("resistance", 0)
            : constant * nominal[0] / nominal[1];
    double gain = constant / resistance;
    if (!(gain > 0 && Double.isFinite(gain))) {
      throw actuator.error(
          "it needs a motorconst and a resistance, or nominal values that give them");
    }
    Range volts = actuator.text("input").orElse("voltage").equals("voltage") ? control() : ANY;
    double supply = actuator.leading("controller", 0, 0, 0, 0, 0, 0)[5];
    Range supplied = bothWays(supply > 0 || !volts.equals(ANY) ? supply : nominal[0]);
    Range saturated = bothWays(saturation[0] > 0 ? saturation[0] : constant * saturation[1]);
    return new Range(
        clamp(gain * clamp(volts.lower(), supplied), saturated),
        clamp(gain * clamp(volts.upper(), supplied), saturated));
  }

  /** Zero is no limit. */
  private static Range bothWays(double limit) {
    return limit > 0 ? new Range(-limit, limit) : ANY;
  }
}
