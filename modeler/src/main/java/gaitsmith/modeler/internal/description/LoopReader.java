package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.robot.Loop;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Problems;
import gaitsmith.modeler.text.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code loops}, which adds to those of the robot's file, replaces them or opens them. */
final class LoopReader {
  private LoopReader() {}

  static List<Loop> read(Section top, List<Loop> given, Tree tree, ReaderContext context) {
    Problems problems = context.problems();
    Map<String, Loop> loops = new LinkedHashMap<>();
    for (Loop loop : given) {
      if (loops.putIfAbsent(loop.name(), loop) != null) {
        problems.error(loop.where(), "a second loop named " + Names.quote(loop.name()));
      }
    }
    top.forEachEntry(
        "loops",
        entry -> {
          if (entry.value() instanceof Node.Scalar word) {
            word.oneOf("choice", List.of("open"));
            loops.remove(Names.require("loop", entry.key(), loops.keySet(), entry.where()));
          } else {
            List<Node> ends = entry.value().items(2);
            loops.put(
                entry.key(),
                new Loop(
                    entry.where(),
                    entry.key(),
                    end(ends.get(0), context),
                    end(ends.get(1), context)));
          }
        });
    if (loops.size() > InputLimits.LOOPS) {
      throw top.where("loops").error("a robot has at most " + InputLimits.LOOPS + " loops");
    }
    loops.values().forEach(loop -> check(loop, top, tree, problems));
    return List.copyOf(loops.values());
  }

  private static Loop.End end(Node node, ReaderContext context) {
    Section fields = context.sectionOrValue(node, "link", "at");
    return new Loop.End(
        fields.required("link", Node::name).orElseThrow(context.problems()::failure),
        fields
            .optional("at", list -> list.items(3).stream().map(context::parameterFormula).toList())
            .orElse(Formula.constants(node.where(), 0, 0, 0)));
  }

  private static void check(Loop loop, Section top, Tree tree, Problems problems) {
    String subject = "loop " + Names.quote(loop.name());
    for (Loop.End end : List.of(loop.first(), loop.second())) {
      Names.require("link", end.link(), tree.links().keySet(), loop.where());
    }
    if (loop.first().link().equals(loop.second().link())) {
      problems.error(loop.where(), subject + " has both ends on one link");
    }
    if (top.has("feet") || top.has("touchdown")) {
      problems.error(
          loop.where(), subject + ": a planar walker cannot have closed loops; a walker in 3D can");
    }
  }
}
