package gaitsmith.modeler;

import gaitsmith.modeler.internal.starter.CopyStarter;
import gaitsmith.modeler.internal.starter.Starters;
import gaitsmith.modeler.internal.starter.Templates;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A new, commented description, not yet saved. Each factory takes the file that it is for, and the
 * robot's name.
 *
 * @param texts the description and the files that go with it
 * @param warnings what had to be guessed
 */
public record Draft(Map<Path, String> texts, List<Problem> warnings) {
  /** A five-link walker with its links inline, and the gait in a file. */
  public static Draft fiveLink(Path file, String name, Path gait) {
    return new Draft(Map.of(file, Templates.fiveLink(name, gait)), List.of());
  }

  /** A copy of a description, given with the files that it refers to. */
  public static Draft copy(Path file, String name, List<Path> original) {
    return new Draft(CopyStarter.files(original, name, file), List.of());
  }

  /** A sagittal walker around a URDF or an MJCF; its dynamics alone, if it has no two legs. */
  public static Draft planar(
      Path file, String name, Path robot, Optional<String> forward, boolean slips) {
    return Starters.planar(file, name, robot, forward, slips);
  }

  /** A walker in 3D around a URDF or an MJCF. */
  public static Draft spatial(Path file, String name, Path robot, Optional<String> forward) {
    return Starters.spatial(file, name, robot, forward);
  }

  /**
   * The links that are the left and the right foot of a URDF or an MJCF; none if it is no biped.
   */
  public static List<String> findFeet(Path robot) {
    return Starters.feet(robot);
  }
}
