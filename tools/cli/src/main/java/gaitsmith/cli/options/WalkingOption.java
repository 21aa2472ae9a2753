package gaitsmith.cli.options;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.SettingText;
import gaitsmith.runtime.control.GaitGoals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --walking}, which changes keys of the description's {@code walking}. */
public final class WalkingOption {
  @Option(
      names = "--walking",
      paramLabel = "KEY=VALUE,...",
      description =
          "For a design, only its goals: step_time, step_length, longest_step, lift, hip_height, knee_bend, torso_pitch and cost. For a walk, any key of the description's 'walking', such as lift or, in 3D, trunk.weight.")
  private @Nullable String keys;

  /** The walker with those keys. */
  public RobotDescription apply(RobotDescription walker) {
    return keys == null ? walker : walker.withWalking(new SettingText("--walking", keys));
  }

  /** The same keys as goals of a 3D walker's design. */
  public GaitGoals apply(GaitGoals goals) {
    return keys == null ? goals : new SettingText("--walking", keys).goals(goals);
  }

  /** As it was written, for telling one run's from another's. */
  public String text() {
    return keys == null ? "" : keys;
  }
}
