package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.modeler.text.Section;

/** Reads {@code root}: which link the base carries, and how that link is turned on it. */
final class RootReader {
  private RootReader() {}

  static Tree read(Section top, Tree whole, ReaderContext context) {
    return top.optional(
            "root",
            node -> {
              Section fields = context.sectionOrValue(node, "link", "rpy");
              Tree below =
                  fields
                      .optional(
                          "link", name -> whole.below(name.oneOf("link", whole.links().keySet())))
                      .orElse(whole);
              return fields
                  .optional(
                      "rpy",
                      list -> list.items(3).stream().mapToDouble(context::fixedNumber).toArray())
                  .map(rpy -> below.turned(node.where(), rpy))
                  .orElse(below);
            })
        .orElse(whole);
  }
}
