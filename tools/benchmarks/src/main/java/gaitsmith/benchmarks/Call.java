package gaitsmith.benchmarks;

import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.dynamics.ContactDynamics;
import gaitsmith.runtime.dynamics.ContactModel;
import gaitsmith.runtime.model.DifferentiableModel;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A function of the generated code, under the name that the peers know it by, up to any comma.
 *
 * @param timed takes the number of the call, and so another of the seeded inputs each time
 * @param checked its results at the {@link CheckedState}, in the order of the peers'
 */
record Call(String name, IntConsumer timed, Supplier<List<double[]>> checked) {
  /** A function of q, v and an acceleration or a force. */
  @FunctionalInterface
  private interface Function {
    void apply(double[] q, double[] v, double[] third);
  }

  private static final int STATES = 256;

  String rival() {
    return name.replaceFirst(",.*", "");
  }

  private static Call of(
      String name,
      Function function,
      double[] q,
      double[] v,
      double[] third,
      Supplier<List<double[]>> results) {
    Random random = new Random(1);
    double[][] inputs =
        Stream.generate(() -> random.doubles(q.length, -1, 1).toArray())
            .limit(3 * STATES)
            .toArray(double[][]::new);
    return new Call(
        name,
        call -> {
          int at = call & (STATES - 1);
          function.apply(inputs[at], inputs[STATES + at], inputs[2 * STATES + at]);
        },
        () -> {
          function.apply(q, v, third);
          return results.get();
        });
  }

  /** The mass matrix, and inverse and forward dynamics. */
  static List<Call> dynamics(RobotModel model, CheckedState at) {
    double[] vector = new double[at.q().length];
    double[] matrix = new double[vector.length * vector.length];
    return List.of(
        of(
            "massMatrix",
            (q, v, a) -> model.massMatrix(q, matrix),
            at.q(),
            at.v(),
            at.a(),
            () -> List.of(matrix)),
        of(
            "inverseDynamics",
            (q, v, a) -> model.inverseDynamics(q, v, a, vector),
            at.q(),
            at.v(),
            at.a(),
            () -> List.of(vector)),
        of(
            "forwardDynamics",
            (q, v, tau) -> model.forwardDynamics(q, v, tau, vector),
            at.q(),
            at.v(),
            at.tau(),
            () -> List.of(vector)));
  }

  /** Only the columns from {@code first} on are checked: a floating base's differ by convention. */
  static List<Call> derivatives(DifferentiableModel model, CheckedState at, int first) {
    int size = at.q().length;
    double[] byQ = new double[size * size];
    double[] byV = new double[size * size];
    double[] byTau = new double[size * size];
    double[] byU = new double[size * model.actuators().size()];
    Supplier<List<double[]>> results =
        () ->
            Stream.of(byQ, byV)
                .map(
                    matrix ->
                        IntStream.range(0, matrix.length)
                            .filter(i -> i % size >= first)
                            .mapToDouble(i -> matrix[i])
                            .toArray())
                .toList();
    return List.of(
        of(
            "inverseDerivatives",
            (q, v, a) -> model.inverseDynamicsDerivatives(q, v, a, byQ, byV),
            at.q(),
            at.v(),
            at.a(),
            results),
        of(
            "forwardDerivatives",
            (q, v, tau) -> model.forwardDynamicsDerivatives(q, v, tau, byQ, byV, byTau, byU),
            at.q(),
            at.v(),
            at.tau(),
            results));
  }

  /**
   * All the whole-body terms, and the acceleration with both feet stuck: generated, and general.
   */
  static List<Call> onFeet(ContactModel model, CheckedState at) {
    RobotState state = new RobotState(model);
    WholeBodyTerms terms = new WholeBodyTerms(model);
    ContactDynamics contacts = new ContactDynamics(terms, model.contacts());
    boolean[] stuck = {true, true};
    double[] torque = new double[terms.inputs()];
    double[] acceleration = new double[terms.size()];
    double[] wrenches = new double[2 * Measurement.WRENCH];
    Function load =
        (q, v, tau) -> {
          System.arraycopy(q, 0, state.q, 0, q.length);
          System.arraycopy(v, 0, state.v, 0, v.length);
          System.arraycopy(tau, RobotState.JOINTS, torque, 0, torque.length);
        };
    Function evaluate =
        (q, v, tau) -> {
          load.apply(q, v, tau);
          model.evaluate(state, terms);
        };
    Function generated =
        (q, v, tau) -> {
          load.apply(q, v, tau);
          model.contactDynamics(state, stuck, torque, acceleration, wrenches);
        };
    Function general =
        (q, v, tau) -> {
          evaluate.apply(q, v, tau);
          contacts.update();
          contacts.acceleration(torque, acceleration);
        };
    Supplier<List<double[]>> motion = () -> List.of(acceleration);
    return List.of(
        of(
            "wholeBody",
            evaluate,
            at.q(),
            at.v(),
            at.a(),
            () -> List.of(terms.mass, terms.force, terms.jacobian)),
        of("contactDynamics", generated, at.q(), at.standing(), at.tau(), motion),
        of("contactDynamics, general", general, at.q(), at.standing(), at.tau(), motion));
  }
}
