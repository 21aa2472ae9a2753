package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.dynamics.Factorisation;
import gaitsmith.modeler.internal.dynamics.Row;
import gaitsmith.modeler.internal.dynamics.WholeBody;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.mechanism.Vec3;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.support.GeneratedContacts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The outputs of {@link GeneratedContacts.Solve}. The contacts' rows come before the coordinates,
 * so one sparse factorisation eliminates the tree and then J D⁻¹ Jᵀ.
 */
public final class ContactEquations {
  public static final String INPUTS = "inputs";
  public static final String SOFTNESS = "softness";
  public static final String IS_IMPACT = "isImpact";

  private static final int WRENCH = 6;

  /**
   * A motion that a contact stops.
   *
   * @param entry where its force, or its moment, starts among the wrenches
   * @param axis along which that acts, in the world
   */
  private record Held(int entry, Vec3 axis, Row row) {}

  public final Expr[] change;
  public final Expr[] wrenches;
  public final Expr[] growth;

  private final Graph graph;
  private final List<Held> held = new ArrayList<>();

  ContactEquations(Symbols symbols, WholeBodyEquations terms, List<Contact> contacts) {
    graph = symbols.graph;
    for (int i = 0; i < contacts.size(); i++) {
      addRows(contacts.get(i), WRENCH * i, symbols, terms.body());
    }
    // A robot in a plane cannot break the rows that leave it.
    held.removeIf(each -> Arrays.stream(each.row().jacobian()).allMatch(entry -> entry.is(0)));
    int rows = held.size();
    Expr[][] system = system(terms.massMatrix());
    Expr[] pivots = new Expr[system.length];
    Factorisation factors =
        new Factorisation(
            system,
            (pivot, k) -> {
              pivots[k] = pivot;
              return k < rows ? graph.constant(1).over(pivot) : graph.inversePivot(pivot, k - rows);
            });
    Expr[] solution = factors.solve(rightSide(terms, symbols.inputColumns.length));
    change = Arrays.copyOfRange(solution, rows, solution.length);
    wrenches = graph.zeros(WRENCH * contacts.size());
    growth = graph.zeros(contacts.stream().mapToInt(contact -> contact.kind().rows()).sum());
    Expr[][] packed = factors.packed();
    for (int r = 0; r < rows; r++) {
      for (int axis = 0; axis < 3; axis++) {
        int entry = held.get(r).entry() + axis;
        wrenches[entry] = wrenches[entry].minus(held.get(r).axis().get(axis).times(solution[r]));
      }
      for (int k = rows; k < system.length; k++) {
        growth[r] = growth[r].minus(packed[k][r].squared().times(pivots[k]));
      }
      growth[r] = growth[r].times(packed[r][r]);
    }
  }

  private void addRows(Contact contact, int entry, Symbols symbols, WholeBody body) {
    double[] place = {contact.x(), contact.y(), contact.z()};
    Placement frame =
        symbols.mechanism.link(contact.frame()).at(Vec3.of(i -> graph.constant(place[i])));
    Mat3 world = Mat3.identity(graph);
    addAlong(world, 0, body.position(frame), entry);
    if (contact.kind() == Contact.Kind.FLAT) {
      addAlong(world, 0, body.turning(frame.body()), entry + 3);
    } else if (contact.kind() == Contact.Kind.LINE) {
      addAlong(body.rotation(frame), 1, body.turning(frame.body()), entry + 3);
    }
  }

  /** Holds a vector's three rows along each of a matrix's columns, from the first given. */
  private void addAlong(Mat3 axes, int first, List<Row> vector, int entry) {
    for (int column = first; column < 3; column++) {
      Vec3 axis = axes.column(column);
      Function<Function<Row, Expr>, Expr> along =
          part -> axis.dot(Vec3.of(i -> part.apply(vector.get(i))));
      Expr[] jacobian =
          IntStream.range(0, vector.get(0).jacobian().length)
              .mapToObj(j -> along.apply(row -> row.jacobian()[j]))
              .toArray(Expr[]::new);
      Row row = new Row(graph.zero(), along.apply(Row::rate), jacobian, along.apply(Row::bias));
      held.add(new Held(entry, axis, row));
    }
  }

  /** [−S, J; Jᵀ, D], on and below its diagonal. */
  private Expr[][] system(Expr[][] mass) {
    int rows = held.size();
    Expr[][] system = graph.zeros(rows + mass.length, rows + mass.length);
    for (int r = 0; r < rows; r++) {
      system[r][r] = graph.input(SOFTNESS, held.get(r).entry() / WRENCH).negate();
      for (int i = 0; i < mass.length; i++) {
        system[rows + i][r] = held.get(r).row().jacobian()[i];
      }
    }
    for (int i = 0; i < mass.length; i++) {
      System.arraycopy(mass[i], 0, system[rows + i], rows, mass.length);
    }
    return system;
  }

  /** [−J̇ v; B u − h], or [−J v; 0] for an impact, which is given no inputs. */
  private Expr[] rightSide(WholeBodyEquations terms, int inputs) {
    Expr isImpact = graph.input(IS_IMPACT, 0);
    Expr isMotion = graph.constant(1).minus(isImpact);
    List<Expr> right = new ArrayList<>();
    for (Held each : held) {
      right.add(each.row().bias().times(isMotion).plus(each.row().rate().times(isImpact)).negate());
    }
    Expr[] force = terms.biasForce();
    Expr[][] input = terms.inputMatrix();
    for (int i = 0; i < force.length; i++) {
      right.add(graph.dot(input[i], graph.inputs(INPUTS, inputs)).minus(force[i].times(isMotion)));
    }
    return right.toArray(Expr[]::new);
  }
}
