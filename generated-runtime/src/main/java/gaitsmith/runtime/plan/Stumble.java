package gaitsmith.runtime.plan;

import gaitsmith.runtime.body.Body;
import gaitsmith.runtime.body.Foot;
import gaitsmith.runtime.internal.PointRows;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;

/**
 * What a blind walker does when its toe strikes something. Early in the swing that foot lifts over
 * it, and late in the swing it is put down and the other goes first, as with people (Eng and
 * others, 1994). For a few steps both feet then clear a ledge there.
 */
final class Stumble implements Stateful {
  /** In weights: a force against the swing that no error of the model explains. */
  private static final double STRIKE = 0.1;

  /** In heights: the foot has also fallen this far behind its path. */
  private static final double LAG = 0.006;

  /** And it has kept less than this share of its speed, which a weak hip would not explain. */
  private static final double STOPPED = 0.3;

  /** In heights: the ledge is taken to be this far above the sole that struck it. */
  private static final double LEDGE = 0.035;

  /** How many landings it is remembered for. */
  private static final int STEPS = 3;

  /** In units of 1 / ω: how long a foot takes to lift over it, or to be put down. */
  private static final double LIFTING_TIME = 0.8;

  /** The share of a swing for which a foot that is against the ledge only rises. */
  private static final double WAIT = 0.25;

  /** The share of a swing until which the foot that struck goes on. */
  private static final double EARLY = 0.7;

  private final Units units;

  /** Where the sole's middle was, then the ledge's height; and the way that the foot was going. */
  private final double[] place = new double[3];

  private final Heading way = new Heading();
  private int stepsLeft;

  /** Whether this swing has struck, and whether its foot is being put down. */
  private boolean struck;

  private boolean lowering;

  Stumble(Units units) {
    this.units = units;
  }

  /** Whether a force on the swing foot is a wall's, and not the floor's. */
  boolean isAgainstWall(Body body, References references) {
    int swing = 1 - references.stance;
    double[] force = body.contacts.force(swing);
    double[] path = references.feet[swing].position;
    double[] foot = body.feet[swing].position;
    double x = path[0] - foot[0];
    double y = path[1] - foot[1];
    double lag = Math.sqrt(x * x + y * y);
    double[] wanted = references.feet[swing].velocity;
    PointRows actual = body.feet[swing].centre;
    boolean stopped =
        actual.velocity(0) * x + actual.velocity(1) * y < STOPPED * (wanted[0] * x + wanted[1] * y);
    return stopped
        && lag > LAG * units.height()
        && -(force[0] * x + force[1] * y) > Math.max(STRIKE, force[2]) * lag;
  }

  void land() {
    stepsLeft = Math.max(0, stepsLeft - 1);
    struck = false;
    lowering = false;
  }

  /** One tick of a swing whose foothold has just been chosen. It may change that, and the path. */
  void update(Body body, StepClock clock, SwingPath swingPath, References references) {
    Foot foot = body.feet[1 - references.stance];
    FootReference path = references.feet[1 - references.stance];
    if (!struck && isAgainstWall(body, references)) {
      strike(foot, path, clock, swingPath);
    }
    if (lowering) {
      path.foothold[0] = place[0];
      path.foothold[1] = place[1];
    } else if (stepsLeft > 0
        && way.between(0, path.foothold, place) > 0
        && path.foothold[2] < place[2]) {

      swingPath.clearance.highest = place[2];
      if (clock.swingElapsed() == 0 && way.between(0, place, foot.position) < foot.halfLength) {
        swingPath.clearance.delay = WAIT;
      }
    }
  }

  private void strike(Foot foot, FootReference path, StepClock clock, SwingPath swingPath) {
    struck = true;
    stepsLeft = STEPS;
    way.setYaw(
        Math.atan2(path.position[1] - foot.position[1], path.position[0] - foot.position[0]));
    Vectors.copy(foot.position, place);
    place[2] += LEDGE * units.height();
    lowering = clock.swingElapsed() > EARLY * clock.swingLength();
    if (lowering) {
      for (int axis = 0; axis < 2; axis++) {
        path.position[axis] = place[axis];
        path.velocity[axis] = 0;
        path.acceleration[axis] = 0;
      }
    } else {
      clock.liftOff(clock.overlap);
      clock.duration += Math.max(0, LIFTING_TIME / units.omega() - clock.untilLanding());
      swingPath.start(foot, path);
    }
  }

  @Override
  public void exchange(Snapshot snapshot) {
    snapshot.exchange(place);
    way.exchange(snapshot);
    stepsLeft = snapshot.exchange(stepsLeft);
    struck = snapshot.exchange(struck);
    lowering = snapshot.exchange(lowering);
  }
}
