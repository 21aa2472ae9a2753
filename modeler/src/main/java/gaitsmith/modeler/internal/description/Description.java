package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Location;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A robot description, read and checked.
 *
 * @param frames the links whose kinematics are generated
 * @param forces passive generalised forces, by coordinate
 * @param armatures what the robot's file adds to the diagonal of D, by coordinate
 * @param outputs all but those that use a gait's curves
 * @param walker what it says about walking in the plane
 * @param spatialWalker what it says about walking in 3D
 * @param fingerprint equal for two descriptions that generate the same equations, whatever the
 *     values of their tunable parameters
 * @param content all that was read, without its layout
 * @param files the description and every file that it refers to
 */
public record Description(
    Location where,
    String name,
    Robot robot,
    Formula gravity,
    List<Parameter> parameters,
    List<Actuator> actuators,
    Map<String, Formula> forces,
    Map<String, Double> armatures,
    List<String> frames,
    List<Output> outputs,
    Optional<Walker> walker,
    Optional<SpatialSetup> spatialWalker,
    String fingerprint,
    String content,
    List<Path> files,
    List<Problem> warnings) {
  /** Its dynamics alone, with other frames. */
  public Description withFrames(List<String> links) {
    return with(List.copyOf(new LinkedHashSet<>(links)), Optional.empty());
  }

  /** Without what it says about walking in the plane. */
  public Description withoutWalker() {
    return with(frames, spatialWalker);
  }

  /** How many of the frames, from the first, are there for more than a 3D walker's capsules. */
  public int mainFrames() {
    return spatialWalker
        .map(setup -> setup.mainFrames().stream().mapToInt(frames::indexOf).max().orElseThrow() + 1)
        .orElse(frames.size());
  }

  private Description with(List<String> links, Optional<SpatialSetup> walking) {
    return new Description(
        where,
        name,
        robot,
        gravity,
        parameters,
        actuators,
        forces,
        armatures,
        links,
        outputs,
        Optional.empty(),
        walking,
        fingerprint,
        content,
        files,
        warnings);
  }

  public List<Parameter> tunables() {
    return parameters.stream().filter(Parameter::tunable).toList();
  }
}
