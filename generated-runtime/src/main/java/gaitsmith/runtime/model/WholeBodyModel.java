package gaitsmith.runtime.model;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model that gives all that a whole-body controller needs in one call, from one pass of
 * kinematics. Every generated class is one.
 *
 * <pre>{@code
 * WholeBodyTerms terms = new WholeBodyTerms(model);
 * FrameRows hand = terms.frame("hand");
 * model.evaluate(state, terms); // on each tick; hand now holds the new values
 * }</pre>
 */
public interface WholeBodyModel extends RobotModel {
  /**
   * One of a description's {@code outputs}.
   *
   * @param holonomic whether it depends on positions alone, and so has relative degree 2, not 1
   */
  record Output(String name, boolean holonomic) {}

  @Override
  WholeBodyModel copy();

  /** Whether the base is floating, with none of its six coordinates locked. */
  boolean isFloating();

  /** The description's outputs, apart from those that use a gait's curves. */
  List<Output> outputs();

  /**
   * The names of the closed loops. The terms have their rows and {@code ContactDynamics} holds
   * them; every other method, {@link #forwardDynamics} too, is of the tree with its loops cut.
   */
  default List<String> loops() {
    return List.of();
  }

  /**
   * By coordinate: its parent, which is an earlier one or −1. D is zero between two coordinates
   * unless one is the other's ancestor.
   */
  default List<Integer> parents() {
    return IntStream.range(-1, coordinates().size() - 1).boxed().toList();
  }

  /** By frame: the last coordinate that moves it, or −1. Any other that does is its ancestor. */
  default List<Integer> carriers() {
    return Collections.nCopies(frames().size(), coordinates().size() - 1);
  }

  /**
   * Fills the terms at a state. Their columns follow {@link RobotState#v}, so for a floating base
   * they are defined, and D is regular, at every attitude.
   */
  void evaluate(RobotState state, WholeBodyTerms terms);

  /**
   * Fills only the frames' values, rates and rotations, which is several times quicker. The other
   * terms are then undefined.
   */
  default void evaluateFrames(RobotState state, WholeBodyTerms terms) {
    evaluate(state, terms);
  }

  /** The same with the frames' whole rows, J and J̇ v too. */
  default void evaluateFrameRows(RobotState state, WholeBodyTerms terms) {
    evaluate(state, terms);
  }

  /**
   * Fills h's place with D a + h, the generalised force that gives an acceleration. Of the other
   * terms it fills only the total mass, the centre of mass's value, the frames' values and
   * rotations, and J of the frames and the loops.
   */
  default void evaluateForce(RobotState state, double[] a, WholeBodyTerms terms) {
    evaluate(state, terms);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        terms.force[i] += terms.mass[i * a.length + j] * a[j];
      }
    }
  }

  /** How many of the frames, from the first, are there for more than a capsule. */
  default int mainFrames() {
    return frames().size();
  }

  /** D x, for terms that were evaluated. Each array has at least n entries, and they are two. */
  default void multiplyMass(WholeBodyTerms terms, double[] x, double[] result) {
    int size = terms.size();
    for (int i = 0; i < size; i++) {
      result[i] = 0;
      for (int j = 0; j < size; j++) {
        result[i] += terms.mass[i * size + j] * x[j];
      }
    }
  }

  /** A new kernel that was generated for this layout, if there is one. */
  default Optional<TaskKernel> taskKernel(TaskKernel.Layout layout) {
    return Optional.empty();
  }

  /** Fills the terms with v = dq/dt, as {@link #massMatrix} and the other methods have it. */
  void evaluate(double[] q, double[] v, WholeBodyTerms terms);
}
