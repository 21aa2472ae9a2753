package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.control.GaitCost;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads a planar walker's {@code walking}, from a description or the command line. */
public final class GoalReader {
  public static final String COST = "cost";
  public static final String JOINTS = "joints";
  public static final String SPEED_LIMIT = "speed_limit";

  private GoalReader() {}

  /** The given setup, with the goals, the cost and the speed limits that the node has. */
  public static Setup read(
      Node node, Setup given, List<String> coordinates, ReaderContext context) {
    Stream<String> goals = Arrays.stream(GaitGoal.values()).map(Names::key);
    Section fields =
        new Section(
            node, context.problems(), Stream.concat(goals, Stream.of(COST, JOINTS)).toList());
    Setup setup =
        fields
            .optional(COST, value -> given.withCost(value.choice(COST, GaitCost.values())))
            .orElse(given);
    for (GaitGoal goal : GaitGoal.values()) {
      Setup before = setup;
      setup =
          fields
              .optional(Names.key(goal), value -> before.withGoal(goal, context.number(value)))
              .orElse(before);
    }
    if (fields.has(Names.key(GaitGoal.STEP_LENGTH))) {
      fields.forbid("follows from 'step_length' and the speed", Names.key(GaitGoal.STEP_TIME));
    }
    for (Node.Entry joint : fields.optional(JOINTS, Node::entries).orElse(List.of())) {
      String name = Names.require("coordinate", joint.key(), coordinates, joint.where());
      Setup before = setup;
      setup =
          context
              .section(joint.value(), SPEED_LIMIT)
              .optional(SPEED_LIMIT, value -> before.withSpeedLimit(name, context.number(value)))
              .orElse(before);
    }
    return setup;
  }
}
