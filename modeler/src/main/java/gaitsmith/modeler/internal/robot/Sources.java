package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Mesh;
import java.nio.file.Path;

/** Opens the files that a robot's dynamics comes from, so that its owner knows what was read. */
public interface Sources {
  /** The text of the robot's file, or of one that it includes. */
  String text(Path file);

  /** A mesh that gives a body its mass. */
  Mesh mesh(Path file);
}
