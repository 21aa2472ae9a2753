package gaitsmith.modeler.internal.description;

import static gaitsmith.modeler.internal.description.FloorKeys.FROM_STEP;
import static gaitsmith.modeler.internal.description.FloorKeys.FROM_X;
import static gaitsmith.modeler.internal.description.FloorKeys.KINETIC;
import static gaitsmith.modeler.internal.description.FloorKeys.LAW;
import static gaitsmith.modeler.internal.description.FloorKeys.MU;
import static gaitsmith.modeler.internal.description.FloorKeys.PATCHES;
import static gaitsmith.modeler.internal.description.FloorKeys.SLIP_LEVEL;
import static gaitsmith.modeler.internal.description.FloorKeys.SLOPE;
import static gaitsmith.modeler.internal.description.FloorKeys.SPEED;

import gaitsmith.modeler.internal.description.FloorKeys.Law;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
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

  private final ReaderContext context;

  private FloorReader(ReaderContext context) {
    this.context = context;
  }

  /** The terrain that the node describes. Its slope, law and numbers default to the given one's. */
  public static Terrain read(Node node, Terrain given, ReaderContext context) {
    FloorReader reader = new FloorReader(context);
    Section fields = context.section(node, LAW, MU, SPEED, KINETIC, SLOPE, PATCHES);
    Floor floor = reader.floor(fields, given.floor());
    List<Patch> patches = new ArrayList<>();
    for (Node item : fields.optional(PATCHES, Node::items).orElse(List.of())) {
      context
          .problems()
          .attempt(item.where(), () -> reader.patch(item, floor))
          .ifPresent(patches::add);
    }
    return new Terrain(
        floor, fields.optional(SLOPE, context::number).orElse(given.slope()), patches);
  }

  private Patch patch(Node node, Floor around) {
    Section fields = context.section(node, FROM_STEP, FROM_X, LAW, MU, SPEED, KINETIC, SLIP_LEVEL);
    boolean byStep = fields.has(FROM_STEP);
    if (byStep == fields.has(FROM_X)) {
      throw node.where().error("a patch begins at either 'from_step' or 'from_x'");
    }
    double from = context.number(fields.node(byStep ? FROM_STEP : FROM_X).orElseThrow());
    if (byStep && (from < 1 || from != Math.rint(from))) {
      throw node.where().error("'from_step' is a whole number, and the first step is 1");
    }
    return new Patch(
        byStep ? Patch.Measure.STEP : Patch.Measure.POSITION,
        from,
        floor(fields, around),
        fields.optional(SLIP_LEVEL, context::number).orElse(0.0));
  }

  /** The floor that the fields describe. What they leave out is the given floor's. */
  private Floor floor(Section fields, Floor given) {
    int errorsBefore = context.problems().errorCount();
    Law law = law(fields, given);
    Optional<Double> mu = fields.optional(MU, context::number);
    Optional<Double> speed = fields.optional(SPEED, context::number);
    Optional<Double> kinetic = fields.optional(KINETIC, context::number);
    if (context.problems().errorCount() > errorsBefore) {
      return given;
    }
    if (law != Law.SMOOTH) {
      fields.forbid("belongs to the smooth law", SPEED);
    }
    if (law != Law.COULOMB) {
      fields.forbid("belongs to the coulomb law", KINETIC);
    }
    double limit = mu.orElse(inheritedLimit(law, given));
    if (law != Law.NO_SLIP && Double.isInfinite(limit)) {
      throw fields.where().error("a " + Names.of(law) + " floor needs 'mu'");
    }
    return switch (law) {
      case NO_SLIP -> new NoSlipFloor(limit);
      case COULOMB -> {
        boolean keepsKinetic = mu.isEmpty() && Law.of(given) == Law.COULOMB;
        yield new CoulombFloor(limit, kinetic.orElse(keepsKinetic ? given.friction(1) : limit));
      }
      case SMOOTH -> new SmoothFloor(limit, speed.orElseGet(() -> inheritedSpeed(fields, given)));
    };
  }

  /** The law that is named, else the one that a key implies, else the given floor's. */
  private static Law law(Section fields, Floor given) {
    Optional<Law> named = fields.optional(LAW, node -> node.choice(LAW, Law.values()));
    if (named.isPresent()) {
      return named.get();
    }
    if (fields.has(SPEED)) {
      return Law.SMOOTH;
    }
    return fields.has(KINETIC) ? Law.COULOMB : Law.of(given);
  }

  /** μ carries over between floors that slide, but on a no-slip floor it means something else. */
  private static double inheritedLimit(Law law, Floor given) {
    boolean sameMeaning = (law == Law.NO_SLIP) == (Law.of(given) == Law.NO_SLIP);
    return sameMeaning ? given.frictionLimit() : Double.POSITIVE_INFINITY;
  }

  private static double inheritedSpeed(Section fields, Floor given) {
    if (given instanceof SmoothFloor smooth) {
      return smooth.speed();
    }
    throw fields.where().error("a smooth floor needs 'speed'");
  }
}
