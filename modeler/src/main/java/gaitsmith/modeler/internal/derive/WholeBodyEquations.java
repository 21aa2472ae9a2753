package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Output;
import gaitsmith.modeler.internal.dynamics.Row;
import gaitsmith.modeler.internal.dynamics.WholeBody;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.mechanism.Vec3;
import gaitsmith.modeler.internal.robot.Loop;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.TaskKernel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The arrays of {@link WholeBodyTerms}, as expressions in q and {@link #VELOCITY}. With q̇ = N(q)
 * velocity, whatever a description says of the coordinates comes in through their rows, N and Ṅ
 * velocity.
 */
public final class WholeBodyEquations {
  /** The input array that is laid out as {@link RobotState#v}. */
  public static final String VELOCITY = "velocity";

  private final Symbols symbols;
  private final Graph graph;
  private final int size;
  private final WholeBody body;
  private final List<Row> coordinates;

  WholeBodyEquations(Symbols symbols) {
    this.symbols = symbols;
    graph = symbols.graph;
    size = symbols.q.length;
    Expr[] velocity = graph.inputs(VELOCITY, size);
    boolean floating = symbols.description.robot().isFloating();
    Mechanism mechanism = floating ? symbols.mechanism.withBallJoint() : symbols.mechanism;
    body = new WholeBody(mechanism, new Kinematics(mechanism), velocity);

    Expr[] rates = floating ? withAngleRates(velocity) : velocity;
    Expr[][] jacobian = Calculus.jacobian(rates, velocity);
    Expr[] bias = Calculus.derivative(rates, symbols.q, rates);
    coordinates =
        IntStream.range(0, size)
            .mapToObj(i -> new Row(symbols.q[i], rates[i], jacobian[i], bias[i]))
            .toList();
  }

  /** The rates of yaw, pitch and roll from a gyro's. Only formulas that name them use these. */
  private Expr[] withAngleRates(Expr[] velocity) {
    int first = RobotState.ANGULAR;
    Expr pitch = symbols.q[first + 1];
    Expr roll = symbols.q[first + 2];
    Expr y = velocity[first + 1];
    Expr z = velocity[first + 2];
    Expr[] rates = velocity.clone();
    rates[first] = roll.sin().times(y).plus(roll.cos().times(z)).over(pitch.cos());
    rates[first + 1] = roll.cos().times(y).minus(roll.sin().times(z));
    rates[first + 2] = velocity[first].plus(pitch.sin().times(rates[first]));
    return rates;
  }

  WholeBody body() {
    return body;
  }

  /** The motion with some contacts, which must be on the description's frames. */
  public ContactEquations onContacts(List<Contact> contacts) {
    return new ContactEquations(symbols, this, contacts);
  }

  /** D, with the rotors' Nᵀ I N. */
  public Expr[][] massMatrix() {
    Expr[][] mass = body.massMatrix();
    Expr[][] half = Arrays.stream(symbols.rotors).map(this::toVelocities).toArray(Expr[][]::new);
    for (int j = 0; j < size; j++) {
      Expr[] column = toVelocities(columnOf(half, j));
      for (int i = j; i < size; i++) {
        mass[i][j] = mass[i][j].plus(column[i]);
        mass[j][i] = mass[i][j];
      }
    }
    return mass;
  }

  /** C v + G − F. */
  public Expr[] biasForce() {
    return withOthers(body.biasForce(symbols.gravity), graph.zeros(size));
  }

  /** D a + C v + G − F, for the input array a. */
  public Expr[] force() {
    Expr[] a = graph.inputs("a", size);
    return withOthers(body.inverseDynamics(a, symbols.gravity), a);
  }

  /** Adds to the rigid bodies' force the rotors' at some acceleration, less F. */
  private Expr[] withOthers(Expr[] force, Expr[] a) {
    Expr[] accelerations =
        coordinates.stream()
            .map(row -> row.bias().plus(graph.dot(row.jacobian(), a)))
            .toArray(Expr[]::new);
    Expr[] others = new Expr[size];
    for (int i = 0; i < size; i++) {
      others[i] = graph.dot(symbols.rotors[i], accelerations).minus(passiveForce(i));
    }
    Expr[] converted = toVelocities(others);
    Arrays.setAll(force, i -> force[i].plus(converted[i]));
    return force;
  }

  private Expr passiveForce(int coordinate) {
    Formula formula =
        symbols.description.forces().get(symbols.description.robot().coordinates().get(coordinate));
    return formula == null
        ? graph.zero()
        : new RowScope(symbols, StateScope.Pitch.SAGITTAL, body, coordinates).row(formula).value();
  }

  /** B. */
  public Expr[][] inputMatrix() {
    Expr[][] columns =
        Arrays.stream(symbols.inputColumns).map(this::toVelocities).toArray(Expr[][]::new);
    return IntStream.range(0, size).mapToObj(i -> columnOf(columns, i)).toArray(Expr[][]::new);
  }

  /** Nᵀ f, for a force on the coordinates. */
  private Expr[] toVelocities(Expr[] force) {
    Expr[] converted = graph.zeros(size);
    for (int k = 0; k < size; k++) {
      for (int j = 0; j < size && !force[k].is(0); j++) {
        converted[j] = converted[j].plus(coordinates.get(k).jacobian()[j].times(force[k]));
      }
    }
    return converted;
  }

  private static Expr[] columnOf(Expr[][] matrix, int column) {
    return Arrays.stream(matrix).map(row -> row[column]).toArray(Expr[]::new);
  }

  /** The frames, the centre of mass, the momentum, the outputs and the loops. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (String link : symbols.description.frames()) {
      Placement frame = symbols.mechanism.link(link);
      rows.addAll(body.position(frame));
      rows.addAll(body.turning(frame.body()));
    }
    rows.addAll(body.centreOfMass());
    rows.addAll(body.momentum());
    for (Output output : symbols.description.outputs()) {
      StateScope.Pitch pitch = StateScope.Pitch.of(output);
      rows.add(new RowScope(symbols, pitch, body, coordinates).row(output.formula()));
    }
    for (Loop loop : symbols.description.robot().fittings().loops()) {
      List<Row> first = position(loop.first());
      List<Row> second = position(loop.second());
      for (int axis = 0; axis < 3; axis++) {
        rows.add(difference(first.get(axis), second.get(axis)));
      }
    }
    return rows;
  }

  /** The least squares of some of the {@link #rows}. */
  public TaskEquations tasks(TaskKernel.Layout layout) {
    List<Row> rows = rows();
    Description description = symbols.description;
    int loopRows = 3 * description.robot().fittings().loops().size();
    int lastRows = loopRows + (layout.outputs() ? description.outputs().size() : 0);
    IntStream frameRows =
        layout.frames().stream()
            .mapToInt(frame -> FrameRows.ROWS * description.frames().indexOf(frame))
            .flatMap(first -> IntStream.range(first, first + FrameRows.ROWS));
    IntStream others = IntStream.range(rows.size() - lastRows, rows.size());
    return new TaskEquations(rows, IntStream.concat(frameRows, others).toArray(), layout);
  }

  /** D x, from the terms' array of D. Its diagonal is always read, since drives add to it. */
  public Expr[] massTimes() {
    Expr[][] mass = massMatrix();
    Expr[] x = graph.inputs(TaskEquations.X, size);
    Expr[] product = graph.zeros(size);
    for (int i = 0; i < size; i++) {
      product[i] = graph.input("mass", i * size + i).times(x[i]);
      for (int j = 0; j < i; j++) {
        Expr entry = TaskEquations.readUnlessConstant(mass[i][j], "mass", i * size + j);
        product[i] = product[i].plus(entry.times(x[j]));
        product[j] = product[j].plus(entry.times(x[i]));
      }
    }
    return product;
  }

  private List<Row> position(Loop.End end) {
    Vec3 point = Vec3.of(i -> symbols.parameters.translate(end.at().get(i)));
    return body.position(symbols.mechanism.link(end.link()).at(point));
  }

  private Row difference(Row first, Row second) {
    Expr[] jacobian = new Expr[size];
    Arrays.setAll(jacobian, j -> first.jacobian()[j].minus(second.jacobian()[j]));
    return new Row(
        first.value().minus(second.value()),
        first.rate().minus(second.rate()),
        jacobian,
        first.bias().minus(second.bias()));
  }

  /** Each frame's R, by rows. */
  public Expr[] rotations() {
    List<Expr> entries = new ArrayList<>();
    for (String link : symbols.description.frames()) {
      Mat3 rotation = body.rotation(symbols.mechanism.link(link));
      for (int i = 0; i < 3; i++) {
        entries.addAll(List.of(rotation.row(i).toArray()));
      }
    }
    return entries.toArray(Expr[]::new);
  }
}
