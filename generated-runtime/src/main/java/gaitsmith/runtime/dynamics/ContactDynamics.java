package gaitsmith.runtime.dynamics;

import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;
import java.util.List;

/**
 * A robot's motion with its contacts' forces eliminated: D a + h = B u + Jᵀ λ, with J a + J̇ v = 0
 * on each row that holds. It gives a, λ and any block's Lie derivatives as affine functions of u,
 * and plastic impacts. The model's closed loops are rows that always hold. With no contacts it is
 * the free robot's.
 *
 * <pre>{@code
 * model.evaluate(state, terms);
 * if (dynamics.update().solved()) {
 *   dynamics.lieDerivatives(terms.outputs(), drift, decoupling); // ÿ = drift + decoupling · u
 * }
 * }</pre>
 *
 * <p>Contacts start stuck, and change only when told: a contact that pulls is reported, not let go.
 * Redundant rows share their load with the least norm. Nothing allocates after construction. One
 * thread at a time.
 */
public final class ContactDynamics {
  private static final int WRENCH = 6;

  private final WholeBodyTerms terms;
  private final ContactRows[] contacts;

  /** These rows come first, before the contacts'. */
  private final RowBlock loops;

  private final int size;
  private final int width;
  private final int rows;
  private final int columns;
  private final MassFactors factors;
  private final ConstraintSolver solver;
  private final double[] jacobian;
  private final double[] rates;
  private final double[] biases;

  /** With D = Lᵀ L: the columns of L⁻ᵀ [−h, B, Jᵀ]. Those of B wait for a Lie derivative. */
  private final double[][] halves;

  /** By row: where the non-zeros of its column of L⁻ᵀ Jᵀ end. */
  private final int[] ends;

  /** L⁻ᵀ of a generalised force. */
  private final double[] push;

  /** Each row's acceleration without any row's force. */
  private final double[] unforced;

  /** Each contact row's acceleration, as coefficients of (1, u, λ). */
  private final double[] response;

  private final double[] forces;
  private final double[] gaps;
  private final double[] gradient;
  private final double[] withForces;
  private final double[] withoutForces;
  private boolean solved;
  private boolean hasInputColumns;

  /**
   * Prepares for some contacts, which are then known by their places in the list.
   *
   * @throws IllegalArgumentException if a contact's frame is not one of the model's
   */
  public ContactDynamics(WholeBodyTerms terms, List<Contact> contacts) {
    this.terms = terms;
    this.contacts = new ContactRows[contacts.size()];
    loops = terms.loops();
    int count = loops.size();
    for (int i = 0; i < contacts.size(); i++) {
      this.contacts[i] = new ContactRows(contacts.get(i), terms, count);
      count += this.contacts[i].count;
    }
    size = terms.size();
    width = 1 + terms.inputs();
    rows = count;
    columns = width + rows;
    factors = new MassFactors(size);
    solver = new ConstraintSolver(rows, terms.inputs());
    jacobian = new double[rows * size];
    rates = new double[rows];
    biases = new double[rows];
    halves = new double[columns][size];
    ends = new int[rows];
    push = new double[size];
    unforced = new double[rows];
    response = new double[rows * columns];
    forces = new double[rows];
    gaps = new double[rows];
    gradient = new double[size];
    withForces = new double[columns];
    withoutForces = new double[width];
  }

  /** From the next {@link #update}, a contact holds all of its rows. */
  public void stick(int contact) {
    contacts[contact].setMode(ContactRows.Mode.STUCK, 0);
  }

  /**
   * From the next {@link #update}, a contact slides on a floor whose normal is the world's z. Its
   * tangential force is μ λn against its point's velocity, and it swivels freely.
   */
  public void slide(int contact, double friction) {
    if (!(friction >= 0 && Double.isFinite(friction))) {
      throw new IllegalArgumentException("friction must be finite and ≥ 0, not " + friction);
    }
    contacts[contact].setMode(ContactRows.Mode.SLIDING, friction);
  }

  /** From the next {@link #update}, a contact exerts no force. */
  public void release(int contact) {
    contacts[contact].setMode(ContactRows.Mode.RELEASED, 0);
  }

  /**
   * Takes in the terms as they now are. The methods below need this to have been solved.
   *
   * @throws SingularMassMatrixException if a coordinate moves no mass
   */
  public ConstraintSolver.Result update() {
    solved = false;
    Arrays.fill(jacobian, 0);
    for (int row = 0; row < loops.size(); row++) {
      loops.addJacobianRow(row, 1, jacobian, row * size);
      gaps[row] = loops.value(row);
      rates[row] = loops.rate(row);
      biases[row] = loops.bias(row);
    }
    for (ContactRows contact : contacts) {
      contact.write(jacobian, rates, biases);
      contact.constrain(solver);
    }
    factors.factor(terms);
    for (int i = 0; i < size; i++) {
      halves[0][i] = -terms.force[i];
    }
    factors.solveFirstHalf(halves[0]);
    if (!Vectors.allFinite(halves[0])) {
      return ConstraintSolver.Result.NOT_FINITE;
    }
    for (int row = 0; row < rows; row++) {
      double[] half = halves[width + row];
      System.arraycopy(jacobian, row * size, half, 0, size);
      ends[row] = factors.solveFirstHalf(half);
      if (!Vectors.allFinite(half)) {
        return ConstraintSolver.Result.NOT_FINITE;
      }
      for (int other = 0; other <= row; other++) {
        double coupling =
            Vectors.dot(half, halves[width + other], 0, Math.min(ends[row], ends[other]));
        response[row * columns + width + other] = coupling;
        response[other * columns + width + row] = coupling;
      }
    }
    hasInputColumns = false;
    ConstraintSolver.Result result = solver.invert(response, columns, rows);
    solved = result.solved();
    return result;
  }

  /** Finds λ as a function of every input, which one acceleration does not need. */
  private void solveForEveryInput() {
    for (int input = 0; input < terms.inputs(); input++) {
      for (int i = 0; i < size; i++) {
        halves[1 + input][i] = terms.input[i * terms.inputs() + input];
      }
      factors.solveFirstHalf(halves[1 + input]);
    }
    for (int row = 0; row < rows; row++) {
      respond(halves[width + row], biases[row], width, response, row * columns);
    }
    solver.solve(response, columns, rows);
    hasInputColumns = true;
  }

  /** The first of a row's coefficients of (1, u, λ), from L⁻ᵀ of its Jacobian and its bias. */
  private void respond(double[] half, double bias, int count, double[] coefficients, int at) {
    for (int column = 0; column < count; column++) {
      coefficients[at + column] = Vectors.dot(half, halves[column]);
    }
    coefficients[at] += bias;
  }

  /** The acceleration a under the inputs u. */
  public void acceleration(double[] inputs, double[] acceleration) {
    Vectors.requireLength("acceleration", acceleration, size);
    evaluateForces(inputs);
    System.arraycopy(push, 0, acceleration, 0, size);
    moveByForces(acceleration);
  }

  /**
   * What a contact exerts on the robot under the inputs u: a force, then a moment about its point,
   * in world axes.
   */
  public void wrench(int contact, double[] inputs, double[] wrench) {
    Vectors.requireLength("wrench", wrench, WRENCH);
    evaluateForces(inputs);
    contacts[contact].toWrench(forces, wrench);
  }

  /**
   * The derivative of a block's rates, drift + decoupling · u. For a function of positions these
   * are L_f² y and L_g L_f y; for one of velocities too, L_f y and L_g y.
   *
   * @param drift receives an entry for each row
   * @param decoupling receives rows × m entries
   */
  public void lieDerivatives(RowBlock block, double[] drift, double[] decoupling) {
    requireSolved();
    Vectors.requireLength("drift", drift, block.size());
    Vectors.requireLength("decoupling", decoupling, block.size() * terms.inputs());
    for (int row = 0; row < block.size(); row++) {
      response(block, row, withoutForces);
      drift[row] = withoutForces[0];
      System.arraycopy(withoutForces, 1, decoupling, row * terms.inputs(), terms.inputs());
    }
  }

  /** The same for one row, as the 1 + m coefficients of (1, u) that a task takes. */
  public void response(RowBlock block, int row, double[] coefficients) {
    requireSolved();
    Vectors.requireLength("coefficients", coefficients, width);
    if (!hasInputColumns) {
      solveForEveryInput();
    }
    Arrays.fill(gradient, 0);
    block.addJacobianRow(row, 1, gradient, 0);
    factors.solveFirstHalf(gradient);
    respond(gradient, block.bias(row), columns, withForces, 0);
    solver.substitute(withForces, 0, coefficients);
  }

  /**
   * The velocity after a plastic impact on every contact that is not released. A sliding contact
   * goes on sliding: its impulse is on the cone's edge, against the slip that it arrived with.
   */
  public void impact(double[] velocity) {
    requireSolved();
    Vectors.requireLength("velocity", velocity, size);
    solver.cancel(rates, rows, forces);
    Arrays.fill(push, 0);
    moveByForces(push);
    for (int i = 0; i < size; i++) {
      velocity[i] = terms.velocity[i] + push[i];
    }
  }

  /**
   * One step of Newton's method that closes the loops: the displacement, least in the norm of D,
   * that cancels their gaps and moves no contact that holds. It is laid out as the velocity is. A
   * few such steps assemble a pose; one, followed by an {@link #impact}, removes an integrator's
   * drift.
   */
  public void closeLoops(double[] displacement) {
    requireSolved();
    Vectors.requireLength("displacement", displacement, size);
    solver.cancel(gaps, rows, forces);
    Arrays.fill(displacement, 0);
    moveByForces(displacement);
  }

  /** Fills {@link #push} for B u − h, and finds λ. */
  private void evaluateForces(double[] inputs) {
    requireSolved();
    Vectors.requireLength("inputs", inputs, terms.inputs());
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (int input = 0; input < inputs.length; input++) {
        sum += terms.input[i * inputs.length + input] * inputs[input];
      }
      push[i] = sum;
    }
    factors.solveFirstHalf(push);
    Vectors.addScaled(1, halves[0], push);
    for (int row = 0; row < rows; row++) {
      unforced[row] = Vectors.dot(halves[width + row], push, 0, ends[row]) + biases[row];
    }
    solver.cancel(unforced, rows, forces);
  }

  /** Turns L⁻ᵀ of a generalised force into the motion that it and the rows' forces give. */
  private void moveByForces(double[] half) {
    for (int row = 0; row < rows; row++) {
      Vectors.addScaled(forces[row], halves[width + row], half, 0, ends[row]);
    }
    factors.solveSecondHalf(half);
  }

  private void requireSolved() {
    if (!solved) {
      throw new IllegalStateException("update() has not been called, or did not solve");
    }
  }
}
