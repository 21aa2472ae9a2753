package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.spatial.SpatialGait;
import gaitsmith.workbench.run.SpatialWalk;
import java.util.List;

/** Which plan a robot in 3D walked, and why it was not its designed gait. */
final class PlanFact {
  private PlanFact() {}

  /** Whether the description has any, even if they no longer suit it. */
  static boolean hasGaits(SpatialWalk walk) {
    return walk.walker().value("gait.format").isPresent();
  }

  /** Of the settled part of a walk; empty if the description has no gaits. */
  static String of(SpatialWalk walk) {
    if (!hasGaits(walk)) {
      return "";
    }
    double share = walk.figures().designedShare();
    return Double.isNaN(share) ? "not known, since it did not settle into a walk" : of(share, walk);
  }

  /** Of a designed share from 0 to 1, under the conditions of a walk. */
  static String of(double share, SpatialWalk walk) {
    long percent = Math.round(100 * share);
    if (percent == 100) {
      return "designed";
    }
    String plan = percent == 0 ? "reactive" : percent + "% designed, and the rest reactive";
    return hasGaits(walk) ? plan + ": " + reason(walk) : plan;
  }

  private static String reason(SpatialWalk walk) {
    List<SpatialGait> gaits = walk.walker().spatialSetup().gaits();
    if (gaits.isEmpty()) {
      return "the gaits were designed for other keys of 'walking'";
    }
    double slowest = gaits.get(0).speed();
    double fastest = gaits.get(gaits.size() - 1).speed();
    List<Command> moves = walk.scenario().commands().stream().filter(Command::moves).toList();
    if (moves.stream().anyMatch(move -> move.forward() < slowest || move.forward() > fastest)) {
      return format(
          "the gaits are for %s%s m/s",
          slowest < fastest ? number(slowest, 6) + " to " : "", number(fastest, 6));
    }
    if (moves.stream().anyMatch(move -> move.leftward() != 0 || move.turnRate() != 0)) {
      return "the gaits go straight ahead";
    }
    return "a gait gives way while the speed builds up, to a push, to slippery or uneven ground, and on a robot other than it was designed for";
  }
}
