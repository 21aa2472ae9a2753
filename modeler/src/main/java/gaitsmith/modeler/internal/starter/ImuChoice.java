package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.anatomy.Leg;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The IMU that a new walker reads: the first among its file's sensors, or else the link that is
 * named as one. One on a leg or in a camera is not it.
 *
 * @param rivals the links that are named as one, if there are several and so none is taken
 */
record ImuChoice(Optional<Fittings.Imu> imu, List<String> rivals) {
  private static final Pattern NAMED =
      Pattern.compile("(?<![A-Za-z])(?i:imu)(?![a-z])|(?<=[a-z])(Imu|IMU)(?![a-z])");
  private static final Pattern IN_OTHER_SENSOR =
      Pattern.compile("(?i)camera|optical|lidar|livox|realsense|d4[35]5|zed");

  static ImuChoice of(Fittings fittings, Stance stance) {
    List<String> links = new ArrayList<>(stance.tree().links().keySet());
    for (Leg leg : stance.anatomy().legs()) {
      stance.anatomy().pose().below(leg.joints().get(0)).forEach(link -> links.remove(link.name()));
    }
    links.removeIf(IN_OTHER_SENSOR.asPredicate());
    Optional<Fittings.Imu> sensor =
        fittings.hints().imus().stream().filter(imu -> links.contains(imu.link())).findFirst();
    if (sensor.isPresent()) {
      return new ImuChoice(sensor, List.of());
    }
    List<String> named = links.stream().filter(NAMED.asPredicate()).toList();
    // Of a mount and the frame on it, the frame is the sensor's.
    List<String> innermost =
        named.stream()
            .filter(
                link ->
                    stance.tree().below(link).links().keySet().stream()
                            .filter(named::contains)
                            .count()
                        == 1)
            .toList();
    return innermost.size() == 1
        ? new ImuChoice(Optional.of(new Fittings.Imu(innermost.get(0), Pose.IDENTITY)), List.of())
        : new ImuChoice(Optional.empty(), innermost);
  }

  Optional<String> warning() {
    return Optional.of(
            "several links are named as an IMU ("
                + Names.some(rivals)
                + "), so it is taken to be at the root link; name the one that you read as 'imu' under 'walking'")
        .filter(any -> !rivals.isEmpty());
  }
}
