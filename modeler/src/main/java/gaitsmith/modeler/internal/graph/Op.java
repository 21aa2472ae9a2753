package gaitsmith.modeler.internal.graph;

/** What a node of the graph computes. */
public enum Op {
  CONSTANT,
  /** An entry of a named array. */
  INPUT,
  /** Free: signs are pulled outwards until an addition absorbs them. */
  NEGATE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  SIN,
  COS,
  ASIN,
  ATAN2,
  EXP,
  LOG,
  SQRT,
  TANH,
  /** A gait's curve at the phase. The index is 3 · curve + the order of the derivative. */
  CURVE,
  /** 1 / x in the factorisation of D. The index is the coordinate to blame if x is zero. */
  INVERSE_PIVOT;

  /** The value, for every operation but a leaf or a curve. A unary one ignores b. */
  public double apply(double a, double b) {
    return switch (this) {
      case NEGATE -> -a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case ASIN -> StrictMath.asin(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case SQRT -> StrictMath.sqrt(a);
      case TANH -> StrictMath.tanh(a);
      case INVERSE_PIVOT -> 1 / a;
      case CONSTANT, INPUT, CURVE -> throw new IllegalStateException(this + " has no formula");
    };
  }
}
