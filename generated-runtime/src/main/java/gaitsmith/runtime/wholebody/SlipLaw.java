package gaitsmith.runtime.wholebody;

import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.estimate.FrictionEstimate;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.plan.Heading;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.Sole;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The paper's b for one foot: the slip that it is asked for, along both tangents and about the
 * normal. A foot that slides has no choice of force, which is on the cone's edge against its slip.
 * So while b is not zero, each point's tangential force is tied to its normal force by {@link
 * #ratio}.
 */
public final class SlipLaw implements Stateful {
  static final int AXES = 3;

  /** In 1/m: how fast the ratio of a foot that lags its slip is raised, until it breaks loose. */
  private static final double BREAKAWAY = 4;

  /** Added to the description's formulas: forward, leftward and yaw. */
  private final double[] level = new double[AXES];

  /** b and ḃ: along the world's x and y, and in yaw. Zero unless it is active. */
  final double[] velocity = new double[AXES];

  final double[] acceleration = new double[AXES];

  /** ‖λt‖ / λn. */
  double ratio;

  private final @Nullable RowBlock[] formulas = new RowBlock[AXES];
  private final double[] wanted = new double[AXES];
  private final double[] rate = new double[AXES];
  private boolean active;

  SlipLaw(WholeBodyTerms terms, Sole sole) {
    for (int axis = 0; axis < AXES; axis++) {
      String name = sole.slipOutput(Sole.SLIP_AXES.get(axis));
      if (terms.model().outputs().stream().anyMatch(output -> output.name().equals(name))) {
        formulas[axis] = terms.output(name);
      }
    }
  }

  public boolean isActive() {
    return active;
  }

  /** Sets the paper's s_k, in the robot's heading. */
  public void setLevel(double forward, double leftward, double yawRate) {
    level[0] = forward;
    level[1] = leftward;
    level[2] = yawRate;
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(level);
    ratio = snapshot.exchange(ratio);
    active = snapshot.exchange(active);
  }

  void stop() {
    active = false;
    ratio = 0;
    Arrays.fill(velocity, 0);
    Arrays.fill(acceleration, 0);
  }

  /** Asks for b, if it is not zero. */
  void update(Foot foot, Heading heading, FrictionEstimate friction, double seconds) {
    for (int axis = 0; axis < AXES; axis++) {
      RowBlock formula = formulas[axis];
      wanted[axis] = level[axis] + (formula != null ? formula.value(0) : 0);
      rate[axis] = formula != null ? formula.rate(0) : 0;
    }
    double spin = wanted[2] * foot.size;
    double speed = Math.sqrt(wanted[0] * wanted[0] + wanted[1] * wanted[1] + spin * spin);
    if (speed == 0) {
      stop();
      return;
    }
    for (int axis = 0; axis < AXES; axis++) {
      velocity[axis] = axis < 2 ? heading.world(axis, wanted[0], wanted[1]) : wanted[2];
      acceleration[axis] = axis < 2 ? heading.world(axis, rate[0], rate[1]) : rate[2];
    }
    double achieved =
        (velocity[0] * foot.centre.velocity(0)
                + velocity[1] * foot.centre.velocity(1)
                + spin * foot.size * foot.frame.rate(FrameRows.ANGULAR + 2))
            / speed;
    if (friction.isSliding() || (!active && friction.isFresh())) {
      ratio = friction.value();
    } else {
      ratio =
          Vectors.clamp(ratio + BREAKAWAY * (speed - achieved) * seconds, 0, 2 * friction.value());
    }
    active = true;
  }

  /** A world component of the unit vector along which one of the foot's points is to slide. */
  double direction(Foot foot, int point, int axis) {
    double x = velocity[0] - velocity[2] * (foot.arms[point][1] - foot.centre.arm[1]);
    double y = velocity[1] + velocity[2] * (foot.arms[point][0] - foot.centre.arm[0]);
    double speed = Math.sqrt(x * x + y * y);
    return speed > 0 ? (axis == 0 ? x : y) / speed : 0;
  }
}
