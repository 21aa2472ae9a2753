package gaitsmith.codegen.internal;

import com.palantir.javapoet.CodeBlock;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Op;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.support.Trig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Prints one chunk's statements as scalar Java, and notes which arrays they use. */
final class ChunkPrinter {
  static final String WORK = "work";
  static final String CURVES = "curves";
  static final String CURVE_VALUES = "curveValues";

  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int ATOM = 3;

  private final Schedule schedule;
  private final Indices indices;
  private final Map<Expr, String> locals = new HashMap<>();
  private final Set<String> used = new TreeSet<>();
  private final CodeBlock.Builder code = CodeBlock.builder();

  private ChunkPrinter(Schedule schedule, Indices indices) {
    this.schedule = schedule;
    this.indices = indices;
  }

  static Part print(Schedule schedule, List<Schedule.Step> steps, Indices indices) {
    ChunkPrinter printer = new ChunkPrinter(schedule, indices);
    steps.forEach(printer::print);
    return new Part(printer.code.build(), printer.used);
  }

  private void print(Schedule.Step step) {
    if (step instanceof Schedule.Define define) {
      String name = "t" + locals.size();
      line("double " + name + " = " + operation(define.value()));
      locals.put(define.value(), name);
      if (schedule.slot(define.value()) >= 0) {
        line(slot(define.value()) + " = " + name);
      }
    } else if (step instanceof Schedule.Store store) {
      Kernel.Output output = store.output();
      line(
          use(output.name())
              + "["
              + output.index().apply(store.index())
              + "] = "
              + term(store.value(), SUM));
    } else if (step instanceof Schedule.SinCos sinCos) {
      code.add("$T.", Trig.class);
      line("sincos(" + term(sinCos.value(), SUM) + ", " + use(WORK) + ", " + sinCos.slot() + ")");
    } else {
      line(use(CURVES) + ".evaluate(" + term(step.value(), SUM) + ", " + use(CURVE_VALUES) + ")");
    }
  }

  private void line(String statement) {
    code.add("$L;\n", statement);
  }

  private String use(String name) {
    used.add(name);
    return name;
  }

  private String slot(Expr node) {
    return use(WORK) + "[" + schedule.slot(node) + "]";
  }

  /** A value where an operator of at least the given precedence is needed. */
  private String term(Expr node, int least) {
    if (schedule.isInlined(node)) {
      return precedence(node) < least ? "(" + operation(node) + ")" : operation(node);
    }
    return switch (node.op()) {
      case CONSTANT -> Double.toString(node.value());
      case INPUT ->
          node.index() < 0
              ? use(node.array())
              : use(node.array()) + "[" + indices.of(node.array(), node.index()) + "]";
      case NEGATE -> "-" + term(node.left(), PRODUCT);
      case CURVE -> use(CURVE_VALUES) + "[" + node.index() + "]";
      default -> locals.containsKey(node) ? locals.get(node) : slot(node);
    };
  }

  private int precedence(Expr node) {
    return switch (node.op()) {
      case ADD, SUBTRACT -> SUM;
      case MULTIPLY, DIVIDE -> PRODUCT;
      default -> ATOM;
    };
  }

  private String operation(Expr node) {
    Expr left = node.left();
    Expr right = node.right();
    int own = precedence(node);
    // Addition and multiplication commute exactly, so a chain can be printed without brackets.
    boolean commutes = node.op() == Op.ADD || node.op() == Op.MULTIPLY;
    if (commutes
        && schedule.isInlined(right)
        && precedence(right) == own
        && !schedule.isInlined(left)) {
      left = node.right();
      right = node.left();
    }
    return switch (node.op()) {
      case ADD -> term(left, own) + " + " + term(right, own + 1);
      case SUBTRACT -> term(left, own) + " - " + term(right, own + 1);
      case MULTIPLY -> term(left, own) + " * " + term(right, own + 1);
      case DIVIDE -> term(left, own) + " / " + term(right, own + 1);
      case INVERSE_PIVOT ->
          "inversePivot(" + term(left, SUM) + ", " + indices.coordinate(node.index()) + ")";
      case ATAN2 -> "java.lang.Math.atan2(" + term(left, SUM) + ", " + term(right, SUM) + ")";
      default -> "java.lang.Math." + Names.of(node.op()) + "(" + term(left, SUM) + ")";
    };
  }
}
