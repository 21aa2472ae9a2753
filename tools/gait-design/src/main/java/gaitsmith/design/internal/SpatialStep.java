package gaitsmith.design.internal;

import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.spatial.GaitOutput;
import gaitsmith.runtime.spatial.GaitSetting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The Béziers that a 3D design's variables stand for. They join smoothly, keep the feet on the
 * floor, land at rest and repeat in mirror image whatever the variables are, so the optimiser meets
 * no equality. Variables of zero give a sketch: an even glide on bent knees.
 */
final class SpatialStep {
  /** Of each curve on one foot. On both it is a cubic. */
  static final int COEFFICIENTS = 9;

  /** The size of a variable of 1, in heights or radians, and in 1 / ω. */
  private static final double UNIT = 0.1;

  /** A sketch takes this many usual step times. */
  private static final double SKETCH = 1.5;

  /** A value and its rate. */
  private record Knot(double value, double rate) {}

  final Gait both;
  final Gait single;
  final double length;
  final double width;

  /** How far the feet's forces lean towards each other, as {@link SpatialLoads} has it. */
  final double brace;

  /** How many variables there are. */
  final int size;

  private final double[] x;
  private final double omega;
  private final double bothTime;
  private final double singleTime;
  private final Map<String, Bezier> bothCurves = new LinkedHashMap<>();
  private final Map<String, Bezier> singleCurves = new LinkedHashMap<>();
  private int next;

  /** Takes variables, of which any that are lacking are zero. */
  SpatialStep(SpatialBiped biped, double speed, double[] x) {
    this.x = x;
    double height = biped.height;
    omega = biped.setup.omega();
    double longest = biped.goal(GaitGoal.LONGEST_STEP, biped.setup.get(GaitSetting.LONGEST_STEP));
    double usual = Math.min(SKETCH * biped.setup.get(GaitSetting.STEP_TIME), 0.8 * longest / speed);
    double sketched =
        biped.goal(GaitGoal.STEP_TIME, biped.goal(GaitGoal.STEP_LENGTH, usual * speed) / speed);
    bothTime = 0.15 * sketched * Math.exp(take(3));
    singleTime = 0.85 * sketched * Math.exp(take(1));
    length = speed * (bothTime + singleTime);
    width = biped.width + take(height);
    brace = 0.5 + take(5);

    double leg = biped.setup.get(GaitSetting.LEG_LENGTH) - biped.setup.get(GaitSetting.CROUCH);
    double stride = Math.min(speed * sketched / 2, 0.7 * leg);
    double glide = height - leg + Math.sqrt(leg * leg - stride * stride);
    Knot forward =
        new Knot(-length / 2 - speed * bothTime / 2 + take(height), speed + rate(height));
    add(GaitOutput.COM_X.key(), height, forward, new Knot(forward.value + length, forward.rate));
    addMirrored(GaitOutput.COM_Y, height, -width / 2);
    addMirrored(GaitOutput.COM_Z, height, glide);
    addMirrored(GaitOutput.TRUNK_ROLL, 1, 0);
    addMirrored(GaitOutput.TRUNK_PITCH, 1, biped.setup.get(GaitSetting.TORSO_PITCH));
    addMirrored(GaitOutput.TRUNK_YAW, 1, 0);
    addToe(GaitOutput.TOE_X, height, biped.toe() - length, biped.toe() + length);
    addToe(GaitOutput.TOE_Y, height, -width, -width);
    addToe(GaitOutput.TOE_Z, height, 0, 0);
    if (biped.toe() > 0) {
      add(GaitOutput.HEEL_ANGLE.key(), 3, new Knot(0, 0), new Knot(0, 0));
      soften(GaitOutput.HEEL_ANGLE);
    } else {
      bothCurves.put(GaitOutput.HEEL_ANGLE.key(), Bezier.of(0));
      singleCurves.put(GaitOutput.HEEL_ANGLE.key(), Bezier.of(0));
    }
    addSwings(biped);
    size = next;
    both = new Gait(0, bothTime, bothCurves);
    single = new Gait(bothTime, bothTime + singleTime, singleCurves);
  }

  /** The curves, in the order that {@link SpatialMotion} takes them. */
  List<String> names() {
    return new ArrayList<>(both.curves().keySet());
  }

  double time() {
    return single.phaseEnd();
  }

  private double take(double scale) {
    return next++ < x.length ? UNIT * scale * x[next - 1] : 0;
  }

  private double rate(double scale) {
    return take(scale * omega);
  }

  /** An output that ends as the mirror image of its start, about a middle value. */
  private void addMirrored(GaitOutput output, double scale, double middle) {
    Knot start = new Knot(middle + take(scale), rate(scale));
    int sign = output.mirrorSign();
    add(
        output.key(),
        scale,
        start,
        new Knot(middle + sign * (start.value - middle), sign * start.rate));
  }

  private void addToe(GaitOutput output, double scale, double from, double to) {
    bothCurves.put(output.key(), Bezier.of(from));
    addSingle(output.key(), scale, new Knot(from, 0), new Knot(to, 0));
    if (output != GaitOutput.TOE_Z) {
      soften(output);
    }
  }

  /** The foot lands without acceleration. That takes the place of the curve's last variable. */
  private void soften(GaitOutput output) {
    List<Double> points =
        new ArrayList<>(Objects.requireNonNull(singleCurves.get(output.key())).coefficients());
    points.set(COEFFICIENTS - 3, points.get(COEFFICIENTS - 1));
    singleCurves.put(output.key(), new Bezier(points));
    next--;
  }

  private void addSwings(SpatialBiped biped) {
    Map<Integer, Knot> starts = new LinkedHashMap<>();
    biped.swings.forEach(swing -> starts.put(swing.coordinate(), new Knot(take(3), rate(3))));
    for (Swing swing : biped.swings) {
      Knot own = starts.getOrDefault(swing.coordinate(), new Knot(0, 0));
      Knot partner = starts.getOrDefault(swing.partner(), own);
      double posture = biped.standing.q[swing.coordinate()];
      add(
          GaitOutput.jointKey(Leg.LEFT, biped.model.coordinates().get(swing.coordinate())),
          3,
          new Knot(posture + own.value, own.rate),
          new Knot(posture + swing.sign() * partner.value, swing.sign() * partner.rate));
    }
  }

  /** On both feet, the variables are the accelerations at the start and at the end. */
  private void add(String name, double scale, Knot start, Knot end) {
    double first = 10 * rate(scale * omega);
    double last = 10 * rate(scale * omega);
    Knot liftOff =
        new Knot(
            start.value + bothTime * (start.rate + bothTime * (2 * first + last) / 6),
            start.rate + bothTime * (first + last) / 2);
    bothCurves.put(name, cubic(start, liftOff, bothTime));
    addSingle(name, scale, liftOff, end);
  }

  /** On one foot, they move the inner coefficients from those of a cubic. */
  private void addSingle(String name, double scale, Knot start, Knot end) {
    double[] points = cubic(start, end, singleTime).elevated(COEFFICIENTS);
    for (int i = 2; i < COEFFICIENTS - 2; i++) {
      points[i] += take(scale);
    }
    singleCurves.put(name, Bezier.of(points));
  }

  private static Bezier cubic(Knot start, Knot end, double seconds) {
    return Bezier.of(
        start.value,
        start.value + start.rate * seconds / 3,
        end.value - end.rate * seconds / 3,
        end.value);
  }
}
