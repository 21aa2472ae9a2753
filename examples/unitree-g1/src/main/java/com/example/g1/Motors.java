package com.example.g1;

import java.util.List;
import java.util.stream.Stream;

/** Which slot of a message is which joint of the URDF, on a G1 with 29 of them. */
final class Motors {
  private static final List<String> LEG =
      List.of("hip_pitch", "hip_roll", "hip_yaw", "knee", "ankle_pitch", "ankle_roll");

  private static final List<String> ARM =
      List.of(
          "shoulder_pitch",
          "shoulder_roll",
          "shoulder_yaw",
          "elbow",
          "wrist_roll",
          "wrist_pitch",
          "wrist_yaw");

  static final List<String> BY_SLOT =
      Stream.of(
              named("left", LEG),
              named("right", LEG),
              named("waist", List.of("yaw", "roll", "pitch")),
              named("left", ARM),
              named("right", ARM))
          .flatMap(List::stream)
          .toList();

  private Motors() {}

  private static List<String> named(String part, List<String> joints) {
    return joints.stream().map(joint -> part + "_" + joint + "_joint").toList();
  }

  /**
   * Each joint's slot.
   *
   * @throws IllegalArgumentException unless they are just the robot's, since one that was left out
   *     would hang limp
   */
  static int[] slotsOf(List<String> joints) {
    List<String> missing = BY_SLOT.stream().filter(name -> !joints.contains(name)).toList();
    List<String> extra = joints.stream().filter(name -> !BY_SLOT.contains(name)).toList();
    if (!missing.isEmpty() || !extra.isEmpty()) {
      throw new IllegalArgumentException(
          "the description must move G1's 29 joints and no other; it lacks %s, and has %s besides"
              .formatted(missing, extra));
    }
    return joints.stream().mapToInt(BY_SLOT::indexOf).toArray();
  }
}
