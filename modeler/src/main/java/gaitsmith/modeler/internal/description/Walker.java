package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Node;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.spatial.Sole;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a description says about walking.
 *
 * @param swap for each coordinate, where the leg swap takes its value from
 * @param outputs h(q) by name; the gait's curve of that name is h_d
 * @param setup its gait has no curves if the description gives no gait
 * @param gaitWhere the gait's place, or the description's if it has none
 * @param writtenGait its keys as they were written, in the description or in a file
 * @param gaps what a gait's file lacks. It is read, but not walked.
 */
public record Walker(
    Optional<Feet> feet,
    List<Source> swap,
    Touchdown touchdown,
    Formula phase,
    Map<String, Formula> outputs,
    Optional<Slip> slip,
    Setup setup,
    Location gaitWhere,
    Optional<Node> writtenGait,
    List<Problem> gaps) {
  /** The two feet's frames. They are flat if heel + toe is positive. */
  public record Feet(Location where, String stance, String swing, double heel, double toe) {
    public boolean flat() {
      return heel + toe > 0;
    }

    /** The stance foot's, then the swing foot's. */
    public List<Sole> soles() {
      List<Sole.Point> points =
          flat()
              ? List.of(new Sole.Point(-heel, 0), new Sole.Point(toe, 0))
              : List.of(new Sole.Point(0, 0));
      return List.of(new Sole(stance, 0, points), new Sole(swing, 0, points));
    }
  }

  /** sign · the value of a coordinate or an actuator. */
  public record Source(int index, int sign) {}

  /** The step ends where the guard falls through zero while {@code armed} is positive. */
  public record Touchdown(
      Formula guard,
      Formula armed,
      boolean ignoresScuffing,
      Map<String, Formula> resetQ,
      Map<String, Formula> resetV) {}

  /** The constraint velocity = law: the paper's A(q) q̇ = b(q). */
  public record Slip(Formula velocity, Formula law) {}

  /** Whether the description gives the curves and the start state that a walk needs. */
  public boolean hasGait() {
    return setup.start().isPresent();
  }
}
