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
          "Keys of the description's 'walking', such as step_time, step_length, lift, hip_height and torso_pitch. A design also has knee_bend and cost; a walk in 3D has gains, such as trunk.weight.")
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
