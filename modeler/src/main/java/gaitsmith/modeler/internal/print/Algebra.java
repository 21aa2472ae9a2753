package gaitsmith.modeler.internal.print;

import gaitsmith.modeler.internal.dynamics.Symja;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Op;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.form.tex.TeXFormFactory;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Takes graph expressions to Symja, and prints Symja's. Symja sees placeholders alone; users' names
 * replace them in the finished text.
 */
final class Algebra {
  private static final Pattern PLACEHOLDER = Pattern.compile("zz[a-z]{3}");

  /** Exact fractions of this precision cancel where the graph's doubles are meant to. */
  private static final MathContext WORKING = new MathContext(13);

  private static final MathContext PRINTED = new MathContext(10);
  private static final double NEGLIGIBLE = 1e-12;

  final Symja symja = new Symja();

  private final Notation notation;
  private final Function<Expr, String> leafNames;
  private final Map<Expr, IExpr> converted = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();

  private boolean dropped;

  /** Takes the name, in the notation, of each input and curve. */
  Algebra(Notation notation, Function<Expr, String> leafNames) {
    this.notation = notation;
    this.leafNames = leafNames;
  }

  IExpr of(Expr root) {
    for (Expr node : root.graph().closure(root)) {
      if (!converted.containsKey(node)) {
        converted.put(node, symja.evaluate(convert(node)));
      }
    }
    return known(root);
  }

  private IExpr known(Expr node) {
    return Objects.requireNonNull(converted.get(node));
  }

  private IExpr convert(Expr node) {
    if (node.isConstant()) {
      BigDecimal decimal = new BigDecimal(node.value(), WORKING);
      return F.Times(F.ZZ(decimal.unscaledValue()), F.Power(F.C10, F.ZZ(-decimal.scale())));
    }
    if (node.op() == Op.INPUT || node.op() == Op.CURVE) {
      return placeholder(leafNames.apply(node));
    }
    IExpr a = known(node.left());
    IExpr b = known(node.right());
    return switch (node.op()) {
      case NEGATE -> F.Negate(a);
      case ADD -> F.Plus(a, b);
      case SUBTRACT -> F.Subtract(a, b);
      case MULTIPLY -> F.Times(a, b);
      case DIVIDE -> F.Divide(a, b);
      case SIN -> F.Sin(a);
      case COS -> F.Cos(a);
      case ASIN -> F.ArcSin(a);
      case ATAN2 -> F.ArcTan(b, a);
      case EXP -> F.Exp(a);
      case LOG -> F.Log(a);
      case SQRT -> F.Sqrt(a);
      case TANH -> F.Tanh(a);
      default -> throw new IllegalArgumentException("cannot print " + node.op());
    };
  }

  private IExpr placeholder(String name) {
    int n = names.size();
    String placeholder =
        "zz" + (char) ('a' + n / 676 % 26) + (char) ('a' + n / 26 % 26) + (char) ('a' + n % 26);
    names.put(placeholder, name);
    return F.Dummy(placeholder);
  }

  /** An expanded expression, with decimal coefficients; empty if it is zero. */
  Optional<String> print(IExpr expanded) {
    IExpr shown = symja.evaluate(F.subst(expanded, this::decimal));
    if (shown.isZero()) {
      return Optional.empty();
    }
    String text = notation == Notation.LATEX ? latex(shown) : plain(shown);
    return Optional.of(
        PLACEHOLDER
            .matcher(text)
            .replaceAll(match -> Matcher.quoteReplacement(names.getOrDefault(match.group(), ""))));
  }

  /** Whether a term was left out of anything printed, for being as small as rounding is. */
  boolean hasDroppedTerms() {
    return dropped;
  }

  private IExpr decimal(IExpr part) {
    if (part.isPower()) {
      return F.Power(F.subst(part.base(), this::decimal), part.exponent());
    }
    if (!part.isFraction()) {
      return F.NIL;
    }
    double value = new BigDecimal(part.evalf(), PRINTED).doubleValue();
    dropped |= Math.abs(value) < NEGLIGIBLE;
    return Math.abs(value) < NEGLIGIBLE
        ? F.C0
        : value == (int) value ? F.ZZ((int) value) : F.num(value);
  }

  private static String latex(IExpr expression) {
    StringBuilder text = new StringBuilder();
    new TeXFormFactory(PRINTED.getPrecision(), PRINTED.getPrecision(), " \\, ")
        .convert(text, expression, 0);
    return breakable(text);
  }

  /** TeX breaks a line neither between \left and \right, nor in the braces round a power's base. */
  private static String breakable(StringBuilder latex) {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < latex.length(); i++) {
      if (latex.charAt(i) == '{') {
        open.push(i);
      } else if (latex.charAt(i) == '}') {
        int start = open.pop();
        boolean base = i + 1 < latex.length() && latex.charAt(i + 1) == '^';
        if (base && latex.substring(start, i).startsWith("{\\left(")) {
          latex.setCharAt(start, ' ');
          latex.setCharAt(i, ' ');
        }
      }
    }
    return latex.toString().replace("\\left(", "(").replace("\\right)", ")");
  }

  /** In the syntax of a description's formulas. */
  private static String plain(IExpr expression) {
    StringBuilder text = new StringBuilder();
    org.matheclipse.core.form.output.OutputFormFactory.get(
            true, false, PRINTED.getPrecision(), PRINTED.getPrecision())
        .convert(text, expression);
    return text.toString()
        .replace("ArcSin", "asin")
        .replace("E^", "exp(1)^")
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\s", "")
        .replaceAll("(?<=[\\w)])([+-])", " $1 ");
  }
}
