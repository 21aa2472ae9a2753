package gaitsmith.modeler.internal.graph;

import java.util.List;

/**
 * A node of a {@link Graph}. Equal expressions are the same object, and a node's id is above its
 * operands', so that order of id is an order of evaluation.
 */
public final class Expr {
  private final Graph graph;
  private final int id;
  private final Graph.Key key;

  Expr(Graph graph, int id, Graph.Key key) {
    this.graph = graph;
    this.id = id;
    this.key = key;
  }

  public Graph graph() {
    return graph;
  }

  public int id() {
    return id;
  }

  public Op op() {
    return key.op();
  }

  public List<Expr> operands() {
    return key.operands();
  }

  public Expr left() {
    return key.operands().get(0);
  }

  /** The second operand, or the only one. */
  public Expr right() {
    return key.operands().get(key.operands().size() - 1);
  }

  /** A constant's value. */
  public double value() {
    return key.value();
  }

  /** An input's array. */
  public String array() {
    return key.array();
  }

  /** An input's, a curve's or a pivot's index. */
  public int index() {
    return key.index();
  }

  public boolean isConstant() {
    return op() == Op.CONSTANT;
  }

  public boolean is(double constant) {
    return isConstant() && value() == constant;
  }

  /** Whether this is a negation or a negative constant. */
  public boolean hasMinusSign() {
    return op() == Op.NEGATE || (isConstant() && value() < 0);
  }

  /** This without its minus sign. */
  public Expr unsigned() {
    return hasMinusSign() ? negate() : this;
  }

  public Expr negate() {
    return graph.negate(this);
  }

  public Expr plus(Expr other) {
    return graph.add(this, other);
  }

  public Expr plus(double constant) {
    return plus(graph.constant(constant));
  }

  public Expr minus(Expr other) {
    return graph.add(this, other.negate());
  }

  public Expr times(Expr other) {
    return graph.multiply(this, other);
  }

  public Expr times(double constant) {
    return times(graph.constant(constant));
  }

  public Expr over(Expr other) {
    return graph.divide(this, other);
  }

  public Expr squared() {
    return times(this);
  }

  public Expr sin() {
    return graph.apply(Op.SIN, this);
  }

  public Expr cos() {
    return graph.apply(Op.COS, this);
  }
}
