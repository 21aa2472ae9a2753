package gaitsmith.codegen.internal.check;

import gaitsmith.codegen.Verdict;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.anatomy.LegSides;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.dynamics.Dynamics;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Loop;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.model.WholeBodyModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Every check of a description that could be read. All that accept or refuse one ask here. */
public final class DescriptionCheck {
  private DescriptionCheck() {}

  /**
   * Judges a description.
   *
   * @param model gives its compiled model, which only a walker's checks ask for
   */
  public static Verdict run(Description description, Supplier<RobotModel> model) {
    Problems problems = new Problems();
    problems.run(description.where(), () -> check(description, model, problems));
    List<Problem> errors = problems.errorCount() > 0 ? problems.failure().problems() : List.of();
    List<Problem> warnings = new ArrayList<>(description.warnings());
    warnings.addAll(problems.warnings());
    return new Verdict(errors, warnings);
  }

  private static void check(
      Description description, Supplier<RobotModel> model, Problems problems) {
    Equations equations = numericEquations(description);
    requirePositive(equations);
    for (Loop loop : description.robot().fittings().loops()) {
      problems.warnOnce(
          "loops",
          loop.where(),
          "ContactDynamics holds this robot's loops; forwardDynamics and the model's other methods are of the open tree");
    }
    if (description.spatialWalker().isPresent() || description.walker().isPresent()) {
      MotorCheck.require(description);
    }
    if (description.spatialWalker().isPresent()) {
      requireInvertible(equations);
      SpatialCheck.run(
          description.where(),
          (WholeBodyModel) model.get(),
          description.spatialWalker().get(),
          problems);
      return;
    }
    if (description.walker().isEmpty()) {
      // Kinematics and inverse dynamics need no D⁻¹, and what does need it names the joint.
      singularity(equations)
          .ifPresent(
              found -> problems.warn(new Location(found.file(), found.line()), found.cause()));
      return;
    }
    new Verdict(description.walker().get().gaps(), List.of()).orThrow();
    requireInvertible(equations);
    description
        .walker()
        .flatMap(Walker::feet)
        .ifPresent(feet -> checkStanceSide(equations, feet, problems));
    WalkingModel walker = (WalkingModel) model.get();
    SwapCheck.run(description, walker, problems);
    new ControlCheck(description, walker, problems).run();
  }

  /** The equations with every parameter at its value, derived in the quickest way. */
  public static Equations numericEquations(Description description) {
    return new Equations(description, List.of(), any -> Dynamics.Method.RECURSIVE);
  }

  /** Refuses a robot whose D cannot be inverted, at the line of the joint that moves no mass. */
  public static void requireInvertible(Equations equations) {
    Optional<Problem> singularity = singularity(equations);
    if (singularity.isPresent()) {
      throw new InputException(List.of(singularity.get()));
    }
  }

  /** Refuses a D that is not positive definite, in which a push would accelerate backwards. */
  private static void requirePositive(Equations equations) {
    OptionalInt negative = equations.negativeCoordinate();
    if (negative.isPresent()) {
      Description description = equations.description();
      String joint = description.robot().coordinates().get(negative.getAsInt());
      Link link = equations.leastInertia(negative.getAsInt());
      throw link.where()
          .error(
              "link "
                  + Names.quote(link.name())
                  + " has an inertia that makes D negative along "
                  + Names.quote(joint)
                  + "; correct it");
    }
  }

  private static Optional<Problem> singularity(Equations equations) {
    OptionalInt massless = equations.masslessCoordinate();
    return massless.isPresent()
        ? Optional.of(Equations.singularity(equations.description(), massless.getAsInt()))
        : Optional.empty();
  }

  private static void checkStanceSide(Equations equations, Walker.Feet feet, Problems problems) {
    Robot robot = equations.description().robot();
    Map<String, double[]> zeroPose = Map.of("q", new double[robot.coordinates().size()]);
    ToDoubleFunction<String> y =
        link -> Interpreter.evaluate(equations.position(link), zeroPose)[1];
    if (LegSides.isRight(robot.tree(), feet.stance(), feet.swing(), y)) {
      problems.warn(
          feet.where(),
          "the stance foot "
              + Names.quote(feet.stance())
              + " is the right foot, but a controller calls the described stance leg Leg.LEFT;"
              + " describe the step with the left foot in stance");
    }
  }
}
