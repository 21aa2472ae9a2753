package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.Node;
import gaitsmith.modeler.internal.text.Section;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads {@code floor}, from a description or the command line. */
public final class FloorReader {
  private enum Law {
    SMOOTH,
    COULOMB,
    NO_SLIP
  }

  private final ReaderContext context;

  private FloorReader(ReaderContext context) {
    this.context = context;
  }

  /** The terrain that the node describes. Its slope, law and numbers default to the given one's. */
  public static Terrain read(Node node, Terrain given, ReaderContext context) {
    FloorReader reader = new FloorReader(context);
    Section fields = context.section(node, "law", "mu", "speed", "kinetic", "slope", "patches");
    Floor floor = reader.floor(fields, given.floor());
    List<Patch> patches = new ArrayList<>();
    for (Node item : fields.optional("patches", Node::items).orElse(List.of())) {
      context
          .problems()
          .attempt(item.where(), () -> reader.patch(item, floor))
          .ifPresent(patches::add);
    }
    return new Terrain(
        floor, fields.optional("slope", context::number).orElse(given.slope()), patches);
  }

  private Patch patch(Node node, Floor around) {
    Section fields =
        context.section(node, "from_step", "from_x", "law", "mu", "speed", "kinetic", "slip_level");
    boolean byStep = fields.has("from_step");
    if (byStep == fields.has("from_x")) {
      throw node.where().error("a patch begins at either 'from_step' or 'from_x'");
    }
    double from = context.number(fields.node(byStep ? "from_step" : "from_x").orElseThrow());
    if (byStep && (from < 1 || from != Math.rint(from))) {
      throw node.where().error("'from_step' is a whole number, and the first step is 1");
    }
    return new Patch(
        byStep ? Patch.Measure.STEP : Patch.Measure.POSITION,
        from,
        floor(fields, around),
        fields.optional("slip_level", context::number).orElse(0.0));
  }

  private Floor floor(Section fields, Floor given) {
    int errorsBefore = context.problems().errorCount();
    Law inherited =
        given instanceof SmoothFloor ? Law.SMOOTH : given.slides() ? Law.COULOMB : Law.NO_SLIP;
    Law implied =
        fields.has("speed") ? Law.SMOOTH : fields.has("kinetic") ? Law.COULOMB : inherited;
    Law law = fields.optional("law", node -> node.choice("law", Law.values())).orElse(implied);
    Optional<Double> mu = fields.optional("mu", context::number);
    Optional<Double> speed = fields.optional("speed", context::number);
    Optional<Double> kinetic = fields.optional("kinetic", context::number);
    if (context.problems().errorCount() > errorsBefore) {
      return given;
    }
    if (law != Law.SMOOTH) {
      fields.forbid("belongs to the smooth law", "speed");
    }
    if (law != Law.COULOMB) {
      fields.forbid("belongs to the coulomb law", "kinetic");
    }
    boolean keeps = law == inherited || (law != Law.NO_SLIP && inherited != Law.NO_SLIP);
    double limit = mu.orElse(keeps ? given.frictionLimit() : Double.POSITIVE_INFINITY);
    if (law != Law.NO_SLIP && Double.isInfinite(limit)) {
      throw fields.where().error("a " + Names.of(law) + " floor needs 'mu'");
    }
    return switch (law) {
      case NO_SLIP -> new NoSlipFloor(limit);
      case COULOMB ->
          new CoulombFloor(
              limit, kinetic.orElse(mu.isEmpty() && law == inherited ? given.friction(1) : limit));
      case SMOOTH ->
          new SmoothFloor(
              limit,
              speed
                  .or(
                      () ->
                          given instanceof SmoothFloor smooth
                              ? Optional.of(smooth.speed())
                              : Optional.empty())
                  .orElseThrow(() -> fields.where().error("a smooth floor needs 'speed'")));
    };
  }
}
