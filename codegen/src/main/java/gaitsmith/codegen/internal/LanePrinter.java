package gaitsmith.codegen.internal;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Prints one chunk's statements for the Vector API, with a state in each lane. */
final class LanePrinter {
  static final ClassName VECTOR = ClassName.get("jdk.incubator.vector", "DoubleVector");
  static final ClassName OPERATORS = VECTOR.peerClass("VectorOperators");

  private final Schedule schedule;
  private final Indices indices;
  private final Map<Expr, String> locals = new HashMap<>();
  private final Set<String> used = new TreeSet<>();
  private final CodeBlock.Builder code = CodeBlock.builder();

  private LanePrinter(Schedule schedule, Indices indices) {
    this.schedule = schedule;
    this.indices = indices;
  }

  static Part print(Schedule schedule, List<Schedule.Step> steps, Indices indices) {
    LanePrinter printer = new LanePrinter(schedule, indices);
    // Looping here lets C2 hoist the range checks, and writes whole cache lines.
    printer.code.beginControlFlow("for (int lane = 0; lane < BLOCK; lane += LANES)");
    steps.forEach(printer::print);
    printer.code.endControlFlow();
    for (Schedule.Step step : steps) {
      if (step instanceof Schedule.SinCos sinCos) {
        printer.code.addStatement("sincosBlock($L, $L * BLOCK)", ChunkPrinter.WORK, sinCos.slot());
      }
    }
    return new Part(printer.code.build(), printer.used);
  }

  private void print(Schedule.Step step) {
    if (step instanceof Schedule.Define define) {
      CodeBlock value = define(define.value(), operation(define.value()));
      if (schedule.slot(define.value()) >= 0) {
        code.add("$L.intoArray($L);\n", value, slot(schedule.slot(define.value())));
      }
    } else if (step instanceof Schedule.Store store) {
      code.add(
          "$L.intoArray($L);\n",
          vector(store.value()),
          entry(store.output().name(), store.output().index().apply(store.index())));
    } else {
      Schedule.SinCos sinCos = (Schedule.SinCos) step;
      code.add("$L.intoArray($L);\n", vector(sinCos.value()), slot(sinCos.slot()));
    }
  }

  private CodeBlock define(Expr node, CodeBlock value) {
    String name = "t" + locals.size();
    locals.put(node, name);
    code.add("$T $L = $L;\n", VECTOR, name, value);
    return CodeBlock.of(name);
  }

  private String slot(int slot) {
    used.add(ChunkPrinter.WORK);
    return ChunkPrinter.WORK + ", " + slot + " * BLOCK + lane";
  }

  private String entry(String array, String index) {
    used.addAll(List.of(array, "first", "stride"));
    return array
        + ", "
        + (index.contains(" ") ? "(" + index + ")" : index)
        + " * stride + first + lane";
  }

  /** Whether a value is the same in every lane. */
  private static boolean isScalar(Expr node) {
    Expr leaf = node.unsigned();
    return leaf.isConstant()
        || (leaf.op() == Op.INPUT && leaf.array().equals(HoistedConstants.ARRAY));
  }

  private String scalar(Expr node) {
    if (node.isConstant()) {
      return Double.toString(node.value());
    }
    used.add(HoistedConstants.ARRAY);
    return (node.hasMinusSign() ? "-" : "")
        + HoistedConstants.ARRAY
        + "["
        + node.unsigned().index()
        + "]";
  }

  private CodeBlock vector(Expr node) {
    if (isScalar(node)) {
      return CodeBlock.of("$T.broadcast(SPECIES, $L)", VECTOR, scalar(node));
    }
    if (node.op() == Op.NEGATE) {
      return CodeBlock.of("$L.neg()", vector(node.left()));
    }
    if (schedule.isInlined(node)) {
      return operation(node);
    }
    if (locals.containsKey(node)) {
      return CodeBlock.of(locals.get(node));
    }
    String place =
        node.op() == Op.INPUT
            ? entry(node.array(), indices.of(node.array(), node.index()))
            : slot(schedule.slot(node));
    return define(node, CodeBlock.of("$T.fromArray(SPECIES, $L)", VECTOR, place));
  }

  private CodeBlock operation(Expr node) {
    CodeBlock left = vector(node.left());
    return switch (node.op()) {
      case ADD -> CodeBlock.of("$L.add($L)", left, vector(node.right()));
      case SUBTRACT -> CodeBlock.of("$L.sub($L)", left, vector(node.right()));
      case MULTIPLY -> CodeBlock.of("$L.mul($L)", left, vector(node.right()));
      case DIVIDE -> CodeBlock.of("$L.div($L)", left, vector(node.right()));
      case INVERSE_PIVOT -> CodeBlock.of("$T.broadcast(SPECIES, 1.0).div($L)", VECTOR, left);
      case ATAN2 ->
          CodeBlock.of("$L.lanewise($T.ATAN2, $L)", left, OPERATORS, vector(node.right()));
      default -> CodeBlock.of("$L.lanewise($T.$L)", left, OPERATORS, node.op());
    };
  }
}
