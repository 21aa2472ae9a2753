package gaitsmith.modeler.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes expressions, sharing equal ones and folding constants, zeros and signs as it goes. */
public final class Graph {
  /** What makes two nodes the same. Operands compare by identity. */
  record Key(Op op, List<Expr> operands, double value, String array, int index) {}

  private final Map<Key, Expr> known = new HashMap<>();
  private final List<Expr> nodes = new ArrayList<>();

  public Expr constant(double value) {
    return intern(new Key(Op.CONSTANT, List.of(), value + 0.0, "", 0));
  }

  public Expr zero() {
    return constant(0);
  }

  public Expr[] zeros(int length) {
    Expr[] zeros = new Expr[length];
    Arrays.fill(zeros, zero());
    return zeros;
  }

  public Expr[][] zeros(int rows, int columns) {
    return IntStream.range(0, rows).mapToObj(row -> zeros(columns)).toArray(Expr[][]::new);
  }

  public Expr input(String array, int index) {
    return intern(new Key(Op.INPUT, List.of(), 0, array, index));
  }

  public Expr[] inputs(String array, int length) {
    return IntStream.range(0, length).mapToObj(i -> input(array, i)).toArray(Expr[]::new);
  }

  /** Σ aᵢ bᵢ. */
  public Expr dot(Expr[] a, Expr[] b) {
    Expr sum = zero();
    for (int i = 0; i < a.length; i++) {
      sum = sum.plus(a[i].times(b[i]));
    }
    return sum;
  }

  /** A function of one argument. */
  public Expr apply(Op op, Expr x) {
    if (x.isConstant()) {
      return constant(op.apply(x.value(), 0));
    }
    if (x.hasMinusSign() && (op == Op.SIN || op == Op.COS)) {
      Expr mirrored = node(op, x.unsigned());
      return op == Op.SIN ? mirrored.negate() : mirrored;
    }
    return node(op, x);
  }

  public Expr atan2(Expr y, Expr x) {
    return y.isConstant() && x.isConstant()
        ? constant(Op.ATAN2.apply(y.value(), x.value()))
        : node(Op.ATAN2, y, x);
  }

  /** See {@link Op#CURVE}. */
  public Expr curve(int index, Expr phase) {
    return intern(new Key(Op.CURVE, List.of(phase), 0, "", index));
  }

  /** See {@link Op#INVERSE_PIVOT}. */
  public Expr inversePivot(Expr pivot, int coordinate) {
    return pivot.isConstant() && !pivot.is(0)
        ? constant(1 / pivot.value())
        : intern(new Key(Op.INVERSE_PIVOT, List.of(pivot), 0, "", coordinate));
  }

  Expr negate(Expr x) {
    if (x.isConstant()) {
      return constant(-x.value());
    }
    return x.op() == Op.NEGATE ? x.left() : node(Op.NEGATE, x);
  }

  Expr add(Expr a, Expr b) {
    if (a.isConstant() && b.isConstant()) {
      return constant(a.value() + b.value());
    }
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    Expr sum =
        a.hasMinusSign() == b.hasMinusSign()
            ? sum(a.unsigned(), b.unsigned())
            : difference(a.unsigned(), b.unsigned());
    return a.hasMinusSign() ? sum.negate() : sum;
  }

  private Expr sum(Expr a, Expr b) {
    if (a.op() == Op.SUBTRACT && a.right() == b) {
      return a.left();
    }
    if (b.op() == Op.SUBTRACT && b.right() == a) {
      return b.left();
    }
    return a.id() < b.id() ? node(Op.ADD, a, b) : node(Op.ADD, b, a);
  }

  private Expr difference(Expr a, Expr b) {
    if (a == b) {
      return zero();
    }
    if (a.id() < b.id()) {
      return difference(b, a).negate();
    }
    if (a.op() == Op.ADD && a.operands().contains(b)) {
      return a.left() == b ? a.right() : a.left();
    }
    if (a.op() == Op.SUBTRACT && a.left() == b) {
      return a.right().negate();
    }
    return node(Op.SUBTRACT, a, b);
  }

  Expr multiply(Expr a, Expr b) {
    if (a.isConstant() && b.isConstant()) {
      return constant(a.value() * b.value());
    }
    if (a.is(0) || b.is(0)) {
      return zero();
    }
    Expr product = product(a.unsigned(), b.unsigned());
    return a.hasMinusSign() == b.hasMinusSign() ? product : product.negate();
  }

  /** A constant factor goes first, and merges with the other operand's. */
  private Expr product(Expr a, Expr b) {
    if (b.isConstant() || (!a.isConstant() && b.id() < a.id())) {
      return product(b, a);
    }
    if (a.is(1)) {
      return b;
    }
    if (a.isConstant() && b.op() == Op.MULTIPLY && b.left().isConstant()) {
      return multiply(constant(a.value() * b.left().value()), b.right());
    }
    return node(Op.MULTIPLY, a, b);
  }

  Expr divide(Expr a, Expr b) {
    if (b.isConstant()) {
      return a.isConstant() ? constant(a.value() / b.value()) : a.times(1 / b.value());
    }
    if (a.is(0)) {
      return a;
    }
    Expr quotient = node(Op.DIVIDE, a.unsigned(), b.unsigned());
    return a.hasMinusSign() == b.hasMinusSign() ? quotient : quotient.negate();
  }

  /** The same operation as {@code original}, on other operands. */
  public Expr rebuild(Expr original, Expr left, Expr right) {
    return switch (original.op()) {
      case CONSTANT, INPUT -> original;
      case NEGATE -> left.negate();
      case ADD -> left.plus(right);
      case SUBTRACT -> left.minus(right);
      case MULTIPLY -> left.times(right);
      case DIVIDE -> left.over(right);
      case ATAN2 -> atan2(left, right);
      case CURVE -> curve(original.index(), left);
      case INVERSE_PIVOT -> inversePivot(left, original.index());
      case SIN, COS, ASIN, EXP, LOG, SQRT, TANH -> apply(original.op(), left);
    };
  }

  /** The roots and all that they depend on, in order of evaluation. Uses no recursion. */
  public List<Expr> closure(Expr... roots) {
    BitSet needed = new BitSet();
    for (Expr root : roots) {
      needed.set(root.id());
    }
    for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
      for (Expr operand : nodes.get(id).operands()) {
        needed.set(operand.id());
      }
    }
    return needed.stream().mapToObj(nodes::get).toList();
  }

  /** Whether an expression reads the named array. */
  public boolean reads(Expr expression, String array) {
    return closure(expression).stream()
        .anyMatch(node -> node.op() == Op.INPUT && node.array().equals(array));
  }

  private Expr node(Op op, Expr... operands) {
    return intern(new Key(op, List.of(operands), 0, "", 0));
  }

  private Expr intern(Key key) {
    Expr node = known.get(key);
    if (node == null) {
      node = new Expr(this, nodes.size(), key);
      known.put(key, node);
      nodes.add(node);
    }
    return node;
  }
}
