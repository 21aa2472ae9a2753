package gaitsmith.workbench.run;

import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** The usual commands for a 3D walker, scaled by its size. */
public final class Schedules {
  /** v / √(g h) of an easy walk. */
  private static final double FROUDE = 0.19;

  // These four count the walker's step time.
  private static final double STAND = 3;
  private static final double WALK = 30;
  private static final double STOP = 12;
  private static final double SLOWEST_STEP = 10;

  private Schedules() {}

  /** In m/s: 0.5 for a centre of mass 0.7 m high. */
  public static double usualSpeed(SpatialSetup setup) {
    return rounded(FROUDE * setup.gravity() / setup.omega());
  }

  /** In seconds. */
  public static double usualDuration(SpatialSetup setup) {
    return seconds(setup, WALK);
  }

  /** A time after which so many steps have surely stalled. */
  public static double timeLimit(SpatialSetup setup, int steps) {
    return seconds(setup, WALK + SLOWEST_STEP * steps);
  }

  /**
   * Stands for a moment, follows a command, and may then stop. A command that counts steps begins
   * at once, because point feet step even to stand.
   */
  public static Scenario around(Command motion, SpatialSetup setup, boolean stops) {
    List<Command> commands = new ArrayList<>();
    if (motion.steps() == 0 && motion.moves()) {
      commands.add(Command.stand(seconds(setup, STAND)));
    }
    commands.add(motion);
    if (stops && motion.moves()) {
      commands.add(Command.stand(seconds(setup, STOP)));
    }
    return Scenario.of(commands.toArray(Command[]::new));
  }

  /**
   * A short run that gathers a forward speed, at half of the usual rate, and keeps it for a while.
   */
  public static Scenario upTo(double speed, SpatialSetup setup) {
    double gathering = 2 * speed / setup.get(GaitSetting.ACCELERATION);
    return Scenario.of(new Command(rounded(gathering + seconds(setup, STOP)), speed, 0, 0));
  }

  private static double seconds(SpatialSetup setup, double steps) {
    return rounded(steps * setup.get(GaitSetting.STEP_TIME));
  }

  private static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(2)).doubleValue();
  }
}
