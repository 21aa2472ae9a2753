package gaitsmith.runtime.plan;

import static gaitsmith.runtime.model.Curves.ORDERS;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.spatial.SpatialGait;
import java.util.List;
import java.util.function.Function;

/** The designed gaits at one speed: linear between two of them, and the nearest beyond them. */
final class DesignedOrbit {
  /** Some curves of one part of the step, in s from 0 to 1. Allocates nothing. */
  final class Part {
    private final Curves[] curves;
    private final double[] values;
    private final double[] faster;

    private Part(Function<SpatialGait, Gait> part, List<String> names) {
      curves =
          gaits.stream()
              .map(gait -> new Curves(names, new Gait(0, 1, part.apply(gait).curves())))
              .toArray(Curves[]::new);
      values = new double[ORDERS * names.size()];
      faster = new double[values.length];
    }

    void moveTo(double s) {
      curves[lower].evaluate(s, values);
      curves[upper].evaluate(s, faster);
      for (int i = 0; i < values.length; i++) {
        values[i] = blend(values[i], faster[i]);
      }
    }

    double value(int curve) {
      return values[ORDERS * curve];
    }

    /** Fills in a curve's motion in time, where s has this rate. */
    void read(int curve, double pace, Motion motion) {
      motion.value = values[ORDERS * curve];
      motion.rate = values[ORDERS * curve + 1] * pace;
      motion.acceleration = values[ORDERS * curve + 2] * pace * pace;
    }
  }

  final double slowest;
  final double fastest;

  double speed;
  double stepTime;
  double overlap;
  double width;
  double friction;

  private final List<SpatialGait> gaits;
  private final double[] widths;
  private int lower;
  private int upper;
  private double share;

  /** Takes at least one gait, slowest first. */
  DesignedOrbit(List<SpatialGait> gaits) {
    this.gaits = gaits;
    widths = gaits.stream().mapToDouble(SpatialGait::width).toArray();
    slowest = gaits.get(0).speed();
    fastest = gaits.get(gaits.size() - 1).speed();
    select(slowest);
  }

  Part onBothFeet(List<String> names) {
    return new Part(SpatialGait::doubleSupport, names);
  }

  Part onOneFoot(List<String> names) {
    return new Part(SpatialGait::singleSupport, names);
  }

  void select(double wanted) {
    speed = Vectors.clamp(wanted, slowest, fastest);
    upper = 0;
    while (gaits.get(upper).speed() < speed) {
      upper++;
    }
    lower = Math.max(0, upper - 1);
    SpatialGait slow = gaits.get(lower);
    SpatialGait fast = gaits.get(upper);
    share = upper > lower ? (speed - slow.speed()) / (fast.speed() - slow.speed()) : 0;
    stepTime = blend(slow.stepTime(), fast.stepTime());
    overlap = blend(slow.doubleSupport().phaseEnd(), fast.doubleSupport().phaseEnd());
    width = blend(widths[lower], widths[upper]);
    friction = blend(slow.friction(), fast.friction());
  }

  double stepLength() {
    return speed * stepTime;
  }

  private double blend(double slow, double fast) {
    return slow + share * (fast - slow);
  }
}
