package gaitsmith.runtime.dynamics;

import static gaitsmith.runtime.model.RobotState.ANGULAR;
import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.internal.MassFactors;
import gaitsmith.runtime.internal.RowTriple;
import gaitsmith.runtime.internal.TreeCholesky;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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

  /** Rows whose pivots all keep this share of their diagonal entries are plainly independent. */
  private static final double CLEAR_PIVOT = 1e-6;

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
  private final double[] rates;
  private final double[] biases;

  /** By coordinate: the inputs whose entries of B may be non-zero. */
  private final int[][] drivers;

  /** All the rows, as their {@link TreeCholesky halves}. */
  private final RowTriple[] triples;

  /**
   * The factors of J D⁻¹ Jᵀ, which stand in for the solver while nothing slides or is redundant.
   */
  private final TreeCholesky independent;

  /** The halves of the columns of [−h, B], which wait for a Lie derivative. */
  private final double[][] halves;

  /** A generalised force, and its half. */
  private final double[] push;

  private final double[] half;

  /** Each row's acceleration without any row's force. */
  private final double[] unforced;

  /** Each contact row's acceleration, as coefficients of (1, u, λ). */
  private final double[] response;

  private final double[] forces;
  private final double[] gaps;
  private final double[] withForces;
  private final double[] withoutForces;
  private boolean solved;
  private boolean isIndependent;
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
    factors = new MassFactors(terms);
    List<RowTriple> all = new ArrayList<>();
    terms.model().loops().forEach(any -> all.add(factors.anyRows()));
    for (int i = 0; i < contacts.size(); i++) {
      int first = RowTriple.ROWS * all.size();
      this.contacts[i] = new ContactRows(contacts.get(i), terms, factors, first);
      all.addAll(List.of(this.contacts[i].triples));
    }
    triples = all.toArray(RowTriple[]::new);
    size = terms.size();
    width = 1 + terms.inputs();
    rows = RowTriple.ROWS * triples.length;
    columns = width + rows;
    solver = new ConstraintSolver(rows, terms.inputs());
    independent = TreeCholesky.dense(rows);
    drivers = driversOf(terms);
    rates = new double[rows];
    biases = new double[rows];
    halves = new double[width][];
    Arrays.setAll(halves, any -> factors.newHalf());
    push = new double[size];
    half = factors.newHalf();
    unforced = new double[rows];
    response = new double[rows * columns];
    forces = new double[rows];
    gaps = new double[rows];
    withForces = new double[columns];
    withoutForces = new double[width];
  }

  /** B is constant, except that a floating base's three angular rows mix as it turns. */
  private static int[][] driversOf(WholeBodyTerms terms) {
    int inputs = terms.inputs();
    double[] matrix = new double[terms.input.length];
    terms.model().inputMatrix(matrix);
    int[][] drivers = new int[terms.size()][];
    for (int i = 0; i < drivers.length; i++) {
      boolean mixes = terms.model().isFloating() && i >= ANGULAR && i < JOINTS;
      drivers[i] =
          IntStream.range((mixes ? ANGULAR : i) * inputs, (mixes ? JOINTS : i + 1) * inputs)
              .filter(entry -> matrix[entry] != 0)
              .map(entry -> entry % inputs)
              .distinct()
              .toArray();
    }
    return drivers;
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
    hasInputColumns = false;
    if (!factors.factor() || !Vectors.allFinite(terms.force)) {
      return ConstraintSolver.Result.NOT_FINITE;
    }
    writeRows();
    boolean sliding = false;
    for (ContactRows contact : contacts) {
      contact.fillIdleRows(response, width, columns);
      contact.constrain(solver);
      sliding |= contact.slides();
    }
    isIndependent = !sliding && independent.factor(response, width, columns, CLEAR_PIVOT) < 0;
    ConstraintSolver.Result result =
        isIndependent ? ConstraintSolver.Result.UNIQUE : solver.invert(response, columns, rows);
    solved = result.solved();
    return result;
  }

  /** Finds the rows' halves, and from those the coefficients of λ. */
  private void writeRows() {
    for (int row = 0; row < loops.size(); row++) {
      if (row % RowTriple.ROWS == 0) {
        triples[row / RowTriple.ROWS].set(loops, row);
      }
      gaps[row] = loops.value(row);
      rates[row] = loops.rate(row);
      biases[row] = loops.bias(row);
    }
    for (ContactRows contact : contacts) {
      contact.write(rates, biases);
    }
    for (int i = 0; i < triples.length; i++) {
      triples[i].halve();
      RowTriple.couple(triples, i, response, width, columns);
    }
  }

  /** Finds λ as a function of every input, which one acceleration does not need. */
  private void solveForEveryInput() {
    for (int column = 0; column < width; column++) {
      for (int i = 0; i < size; i++) {
        push[i] = column == 0 ? -terms.force[i] : terms.input[i * terms.inputs() + column - 1];
      }
      factors.solveFirstHalf(push, halves[column]);
      Arrays.fill(unforced, 0);
      addResponse(halves[column], unforced, 0);
      for (int row = 0; row < rows; row++) {
        response[row * columns + column] = unforced[row] + (column == 0 ? biases[row] : 0);
      }
    }
    solver.solve(response, columns, rows);
    hasInputColumns = true;
  }

  /** Adds J D⁻¹ f to an array's entries from {@code at} on, given the half of f. */
  private void addResponse(double[] halfOfForce, double[] sum, int at) {
    for (int i = 0; i < triples.length; i++) {
      triples[i].addResponse(halfOfForce, sum, at + RowTriple.ROWS * i);
    }
  }

  /** The acceleration a under the inputs u. */
  public void acceleration(double[] inputs, double[] acceleration) {
    Vectors.requireLength("acceleration", acceleration, size);
    evaluateForces(inputs);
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
    Arrays.fill(push, 0);
    block.addJacobianRow(row, 1, push, 0);
    factors.solveFirstHalf(push, half);
    Arrays.fill(withForces, 0);
    for (int column = 0; column < width; column++) {
      withForces[column] = Vectors.dot(half, halves[column]);
    }
    withForces[0] += block.bias(row);
    addResponse(half, withForces, width);
    solver.substitute(withForces, 0, coefficients);
  }

  /**
   * The velocity after a plastic impact on every contact that is not released. A sliding contact
   * goes on sliding: its impulse is on the cone's edge, against the slip that it arrived with.
   */
  public void impact(double[] velocity) {
    requireSolved();
    Vectors.requireLength("velocity", velocity, size);
    cancel(rates);
    Arrays.fill(half, 0);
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
    cancel(gaps);
    Arrays.fill(half, 0);
    moveByForces(displacement);
  }

  /** Fills {@link #half} for B u − h, and finds λ. */
  private void evaluateForces(double[] inputs) {
    requireSolved();
    Vectors.requireLength("inputs", inputs, terms.inputs());
    for (int i = 0; i < size; i++) {
      double sum = -terms.force[i];
      for (int input : drivers[i]) {
        sum += terms.input[i * inputs.length + input] * inputs[input];
      }
      push[i] = sum;
    }
    factors.solveFirstHalf(push, half);
    Vectors.copy(biases, unforced);
    addResponse(half, unforced, 0);
    cancel(unforced);
  }

  /** Finds the {@link #forces} that cancel the held rows' motion. */
  private void cancel(double[] motion) {
    if (isIndependent) {
      for (int row = 0; row < rows; row++) {
        forces[row] = -motion[row];
      }
      independent.solve(forces);
    } else {
      solver.cancel(motion, rows, forces);
    }
  }

  /** The motion that the rows' forces give, with the generalised force whose half is at hand. */
  private void moveByForces(double[] motion) {
    for (int i = 0; i < triples.length; i++) {
      triples[i].addForces(forces, RowTriple.ROWS * i, half);
    }
    factors.solveSecondHalf(half, motion);
  }

  private void requireSolved() {
    if (!solved) {
      throw new IllegalStateException("update() has not been called, or did not solve");
    }
  }
}
