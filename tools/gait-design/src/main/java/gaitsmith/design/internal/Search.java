package gaitsmith.design.internal;

import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.stability.Orbit;
import gaitsmith.runtime.stability.Stability;
import gaitsmith.runtime.stability.StabilityReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Tries one {@link Plan} after another, until a gait passes every check. */
public final class Search {
  /** How an attempt ended. */
  public sealed interface Result {}

  /** A gait that passed. */
  public record Found(Setup setup, StabilityReport report) implements Result {}

  /**
   * An attempt that did not.
   *
   * @param violation of the optimiser's constraints, which is about zero if a later check failed
   */
  public record Missed(List<String> unmet, double violation) implements Result {}

  /**
   * How to search.
   *
   * @param mustSlide whether to try only the gaits that slide and stick by turns
   * @param fromGait whether the first attempt starts from the setup's gait
   * @param delay the ticks by which each torque comes late
   */
  public record Options(boolean mustSlide, boolean fromGait, int delay) {}

  /** A plan, and the step that its optimisation starts from. */
  private record Attempt(Plan plan, Draft.Source draft) {}

  /** The steps that a gait must walk without a violation. */
  private static final int STEPS = 50;

  private static final double SPEED_TOLERANCE = 0.01;

  /** A gait nearer than this to instability would forget an error too slowly to be of use. */
  private static final double LARGEST_EIGENVALUE = 0.97;

  private final Biped biped;
  private final Sketch sketch;
  private final double speed;
  private final SimulationSettings simulation;
  private final List<Attempt> attempts = new ArrayList<>();
  private final Consumer<String> progress;

  /**
   * Prepares a search.
   *
   * @throws IllegalArgumentException if the rows or the control law cannot hold a gait
   */
  public Search(
      WalkingModel model, Setup setup, double speed, Options options, Consumer<String> progress) {
    biped = new Biped(model, setup);
    simulation = SimulationSettings.defaults().withDelay(options.delay());
    this.speed = speed;
    this.progress = progress;
    sketch = new Sketch(biped);
    Optional<String> misfit = new RowChoice(biped).misfit();
    if (misfit.isPresent()) {
      throw new IllegalArgumentException(misfit.get());
    }
    ControlLaw law = RowChoice.lawFor(biped.layout);
    if (biped.setup.control().law() != law) {
      throw new IllegalArgumentException(
          "a design needs the control law " + Names.of(law) + ", which enforces every row");
    }
    Map<String, Bezier> zeros = new LinkedHashMap<>();
    biped.layout.curves().forEach(name -> zeros.put(name, Bezier.of(0)));
    // Refuses settings that do not suit the model now, not after the optimisation.
    new Simulator(biped.model, biped.setup.withGait(new Gait(0, 1, zeros)), simulation)
        .controller()
        .reset();
    if (options.fromGait()) {
      if (options.mustSlide()) {
        throw new IllegalArgumentException("a gait with slides is always designed from a sketch");
      }
      WalkedStep walked = new WalkedStep(biped, setup);
      attempts.add(new Attempt(Plan.near(biped, speed, walked.step), walked));
    }
    plans(options).forEach(plan -> attempts.add(new Attempt(plan, sketch)));
  }

  /** Slides come last, since they rest on the floor's having just the friction that was given. */
  private List<Plan> plans(Options options) {
    List<Plan> plans = new ArrayList<>(options.mustSlide() ? List.of() : Plan.steady(biped, speed));
    plans.addAll(Plan.sliding(biped, speed));
    if (plans.isEmpty()) {
      throw new IllegalArgumentException(
          "a gait with slides needs a floor on which the foot can both stick and slide, such as a Coulomb floor");
    }
    return plans;
  }

  /** The first gait that passes, or else the attempt that came nearest. */
  public Result run() {
    List<Attempt> suited =
        attempts.stream()
            .map(each -> new Attempt(each.plan().suitedToGoals(biped, speed), each.draft()))
            .distinct()
            .toList();
    Missed nearest = null;
    for (int i = 0; i < suited.size(); i++) {
      Plan plan = suited.get(i).plan();
      say(
          "attempt %d of %d: optimising from %s of %.3g m%s",
          i + 1,
          suited.size(),
          suited.get(i).draft() instanceof WalkedStep ? "the gait's step" : "a step",
          plan.length(),
          plan.slides());
      Result result = attempt(plan, suited.get(i).draft());
      if (!(result instanceof Missed missed)) {
        return result;
      }
      say("  not met: %s", String.join("; ", missed.unmet()));
      nearest = nearest == null || missed.violation() < nearest.violation() ? missed : nearest;
    }
    return Objects.requireNonNull(nearest);
  }

  private Result attempt(Plan plan, Draft.Source draft) {
    double rate = biped.setup.control().rate();
    double lag = rate > 0 ? (1 + simulation.delay()) / rate : 0;
    StepProgram program = new StepProgram(biped, sketch, draft, speed, plan, lag);
    Motion motion = program.motion;
    Optimiser.Solution solution =
        draft instanceof WalkedStep
            ? Optimiser.refine(program, motion.start())
            : Optimiser.minimise(program, motion.start());
    if (!solution.feasible() || !motion.follow(solution.x())) {
      return new Missed(solution.unmet(), solution.residuals().violation());
    }
    say("  periodic after %d iterations", solution.iterations());
    CurveRoles roles = new CurveRoles(biped, sketch.crouch());
    Setup setup = biped.setup.withGait(roles.gait(motion, solution.x())).withStart(motion.state(0));
    if (roles.gains.length > 0) {
      say(
          "  tuning %s",
          Arrays.stream(roles.gains)
              .mapToObj(biped.layout.curves()::get)
              .collect(Collectors.joining(", ")));
      setup =
          setup.withGait(
              new GainTuner(biped, setup, motion.state(motion.grid.points - 1), roles.gains)
                  .tune());
    }
    say("  checking the return map and %d steps", STEPS);
    return check(setup);
  }

  private Result check(Setup candidate) {
    Optional<StabilityReport> report = new Stability(biped.model, candidate).analyse();
    if (report.isEmpty()) {
      return failed(List.of("a fixed point of the return map"));
    }
    Orbit orbit = report.get().orbit();
    if (!(orbit.spectralRadius() < LARGEST_EIGENVALUE)) {
      return failed(
          List.of(
              format(
                  "stability (the largest eigenvalue has modulus %.3g)", orbit.spectralRadius())));
    }
    Setup setup = candidate.withStart(orbit.postImpact());

    List<String> faults = faults(orbit.walk());
    if (faults.isEmpty()) {
      faults = faults(new Simulator(biped.model, setup, simulation).walk(STEPS));
    }
    return faults.isEmpty() ? new Found(setup, report.get()) : failed(faults);
  }

  private List<String> faults(WalkResult walk) {
    if (!walk.completed()) {
      return List.of(format("a walk of %d steps (%s)", STEPS, walk.outcome().explanation()));
    }
    if (!walk.admissible()) {
      return List.of("admissibility (" + walk.violations().get(0).detail() + ")");
    }

    return Math.abs(walk.meanSpeed() / speed - 1) < SPEED_TOLERANCE
        ? List.of()
        : List.of(format("speed (it walks at %.4g m/s)", walk.meanSpeed()));
  }

  private static Missed failed(List<String> checks) {
    return new Missed(checks, 0);
  }

  private void say(String pattern, Object... values) {
    progress.accept(format(pattern, values));
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
