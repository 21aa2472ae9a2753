package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.text.Problems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the pose in which an MJCF's maker stands the robot. */
final class MjcfKeyframe {
  private static final Pattern STANDING =
      Pattern.compile("(?i).*(home|stand|init|default|ready|nominal).*");

  private MjcfKeyframe() {}

  /**
   * The named hinges' and slides' values in the key that is named for standing, or in the only key.
   * Empty if there is none, or it does not fit the joints.
   */
  static Map<String, Double> standing(
      XmlElement root, List<XmlElement> keys, MjcfSettings settings) {
    Optional<XmlElement> key =
        keys.stream()
            .filter(
                each ->
                    keys.size() == 1
                        || STANDING.matcher(each.attribute("name").orElse("")).matches())
            .filter(each -> each.attribute("qpos").isPresent())
            .findFirst();
    if (key.isEmpty()) {
      return Map.of();
    }
    List<String> slots = new ArrayList<>();
    root.all("worldbody")
        .forEach(world -> addSlots(new MjcfBody(world, MjcfSettings.MAIN_CLASS, settings), slots));
    double[] values =
        new Problems()
            .attempt(key.get().where(), () -> MjcfElement.of(key.get()).all("qpos"))
            .orElse(new double[0]);
    Map<String, Double> pose = new LinkedHashMap<>();
    if (values.length == slots.size()) {
      IntStream.range(0, values.length)
          .filter(i -> !slots.get(i).isEmpty())
          .forEach(i -> pose.put(slots.get(i), values[i]));
    }
    return pose;
  }

  /** The joint of each entry of qpos, which is empty where it has no name or several entries. */
  private static void addSlots(MjcfBody body, List<String> slots) {
    for (MjcfBody.Held joint : body.joints) {
      slots.addAll(
          switch (MjcfTree.type(joint.element())) {
            case "free" -> Collections.nCopies(7, "");
            case "ball" -> Collections.nCopies(4, "");
            default -> List.of(joint.element().name("name").orElse(""));
          });
    }
    body.bodies.forEach(held -> addSlots(body.open(held), slots));
  }
}
