package gaitsmith.modeler.internal.description;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.control.GaitCost;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.GaitGoals;
import gaitsmith.runtime.control.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads the goals of a gait's design, from a description or the command line. */
public final class GoalReader {
  public static final String COST = "cost";
  public static final String JOINTS = "joints";
  public static final String SPEED_LIMIT = "speed_limit";

  private GoalReader() {}

  /** The given setup, with the goals, the cost and the speed limits that the node has. */
  public static Setup read(
      Node node, Setup given, List<String> coordinates, ReaderContext context) {
    Section fields = section(node, context, JOINTS);
    Setup setup = given.withGoals(goals(fields, given.gaitGoals(), context));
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

  /** The given goals, with those that a node has and nothing else. */
  public static GaitGoals read(Node node, GaitGoals given, ReaderContext context) {
    return goals(section(node, context), given, context);
  }

  private static Section section(Node node, ReaderContext context, String... more) {
    Stream<String> goals = Arrays.stream(GaitGoal.values()).map(Names::key);
    Stream<String> others = Stream.concat(Stream.of(COST), Stream.of(more));
    return new Section(node, context.problems(), Stream.concat(goals, others).toList());
  }

  private static GaitGoals goals(Section fields, GaitGoals given, ReaderContext context) {
    GaitGoals goals =
        fields
            .optional(COST, value -> given.with(value.choice(COST, GaitCost.values())))
            .orElse(given);
    for (GaitGoal goal : GaitGoal.values()) {
      GaitGoals before = goals;
      goals =
          fields
              .optional(Names.key(goal), value -> before.with(goal, context.number(value)))
              .orElse(before);
    }
    if (fields.has(Names.key(GaitGoal.STEP_LENGTH))) {
      fields.forbid("follows from 'step_length' and the speed", Names.key(GaitGoal.STEP_TIME));
    }
    return goals;
  }
}
