package gaitsmith.codegen.internal;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.runtime.model.Curves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Modifier;

/** Writes kernels as methods of one class: a checked entry, and private parts behind a long one. */
final class KernelWriter {
  /** Operations to a method. At up to 20 bytes each, that is well under HotSpot's 8000. */
  private static final int CHUNK_WEIGHT = 240;

  /**
   * The same for SIMD code. From about 300, C1 runs out of registers for a method's profiled
   * version. The method may then never reach C2, and box its vectors for ever.
   */
  private static final int LANE_CHUNK_WEIGHT = 250;

  /** Calls to a method. */
  private static final int CALLS_PER_METHOD = 200;

  private final Indices indices;
  private final HoistedConstants constants;
  private final boolean lanes;
  private final List<MethodSpec> parts = new ArrayList<>();
  private int workSize;

  KernelWriter(Indices indices) {
    this(indices, new HoistedConstants(), false);
  }

  private KernelWriter(Indices indices, HoistedConstants constants, boolean lanes) {
    this.indices = indices;
    this.constants = constants;
    this.lanes = lanes;
  }

  /** A writer of SIMD methods for the same class. */
  KernelWriter forLanes() {
    return new KernelWriter(indices, constants, true);
  }

  /** The private methods that the entries written so far call. */
  List<MethodSpec> parts() {
    return parts;
  }

  /** The field that holds the work array. */
  String scratchName() {
    return lanes ? "laneScratch" : "scratch";
  }

  int workSize() {
    return workSize;
  }

  Kernel hoist(Kernel kernel) {
    return constants.hoist(kernel);
  }

  Expr[] hoistedConstants() {
    return constants.values();
  }

  /** A public method whose parameters are the kernel's arrays. */
  MethodSpec method(String name, Kernel kernel) {
    return withBody(withArrays(override(name), kernel), kernel);
  }

  MethodSpec method(Kernel kernel) {
    return method(kernel.name(), kernel);
  }

  static MethodSpec.Builder override(String name) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC);
  }

  static MethodSpec.Builder withArrays(MethodSpec.Builder method, Kernel kernel) {
    kernel.inputs().forEach(input -> method.addParameter(double[].class, input.name()));
    kernel.outputs().forEach(output -> method.addParameter(double[].class, output.name()));
    return method;
  }

  /** Completes a method in which the kernel's arrays are in scope. */
  MethodSpec withBody(MethodSpec.Builder method, Kernel kernel) {
    return withUncheckedBody(method.addCode(checks(kernel)), hoist(kernel));
  }

  /** Like {@link #withBody}, with no check and nothing hoisted. */
  MethodSpec withUncheckedBody(MethodSpec.Builder method, Kernel kernel) {
    return withUncheckedBody(method, kernel, UnaryOperator.identity());
  }

  /** The same, with a say over the statements that clear the outputs with many zeros, if any. */
  MethodSpec withUncheckedBody(
      MethodSpec.Builder method, Kernel kernel, UnaryOperator<CodeBlock> clearing) {
    Schedule schedule = new Schedule(kernel, lanes ? LANE_CHUNK_WEIGHT : CHUNK_WEIGHT, lanes);
    workSize = Math.max(workSize, schedule.slotCount());
    method.addJavadoc(
        "$L\n\n<p>$L operations and $L sincos.\n",
        kernel.summary(),
        schedule.operations(),
        schedule.angles());
    CodeBlock.Builder fills = CodeBlock.builder();
    schedule
        .cleared()
        .forEach(output -> fills.addStatement("$T.fill($L, 0)", Arrays.class, output.name()));
    if (!fills.isEmpty()) {
      method.addCode(clearing.apply(fills.build()));
    }
    List<Part> level =
        schedule.chunks().stream()
            .map(
                steps ->
                    lanes
                        ? LanePrinter.print(schedule, steps, indices)
                        : ChunkPrinter.print(schedule, steps, indices))
            .toList();
    if (level.size() > 1) {
      level = calls(kernel.name() + "Part", level);
    }
    if (level.size() > 1) {
      level = calls(kernel.name() + "Group", level);
    }
    for (Part body : level) {
      if (body.used().contains(ChunkPrinter.WORK)) {
        method.addStatement("double[] $L = $L", ChunkPrinter.WORK, scratchName());
      }
      method.addCode(body.code());
    }
    return method.build();
  }

  /**
   * Makes each part a method, and returns the calls to them in as few parts as will compile well.
   */
  private List<Part> calls(String prefix, List<Part> bodies) {
    List<Part> callers = new ArrayList<>();
    for (int first = 0; first < bodies.size(); first += CALLS_PER_METHOD) {
      CodeBlock.Builder code = CodeBlock.builder();
      Set<String> used = new TreeSet<>();
      for (int i = first; i < Math.min(bodies.size(), first + CALLS_PER_METHOD); i++) {
        Part body = bodies.get(i);
        MethodSpec.Builder part =
            MethodSpec.methodBuilder(prefix + i)
                .addModifiers(Modifier.PRIVATE)
                .addCode(body.code());
        body.used().forEach(name -> part.addParameter(typeOf(name), name));
        parts.add(part.build());
        code.add("$L($L);\n", prefix + i, String.join(", ", body.used()));
        used.addAll(body.used());
      }
      callers.add(new Part(code.build(), used));
    }
    return callers;
  }

  private static Class<?> typeOf(String name) {
    return switch (name) {
      case ChunkPrinter.CURVES -> Curves.class;
      case "slope" -> double.class;
      case "first", "stride" -> int.class;
      default -> double[].class;
    };
  }

  /** Refuses arrays of the wrong length. */
  static CodeBlock lengthChecks(Kernel kernel) {
    CodeBlock.Builder code = CodeBlock.builder();
    kernel.inputs().forEach(input -> code.add(lengthCheck(input.name(), input.length())));
    kernel
        .outputs()
        .forEach(output -> code.add(lengthCheck(output.name(), output.values().length)));
    return code.build();
  }

  private static CodeBlock lengthCheck(String array, int length) {
    return CodeBlock.of("requireLength($1S, $1L, $2L);\n", array, length);
  }

  /** Refuses arrays of the wrong length, and outputs that are also another argument. */
  static CodeBlock checks(Kernel kernel) {
    CodeBlock.Builder code = CodeBlock.builder();
    List<String> earlier = new ArrayList<>();
    for (Kernel.Input input : kernel.inputs()) {
      code.add(lengthCheck(input.name(), input.length()));
      earlier.add(input.name());
    }
    for (Kernel.Output output : kernel.outputs()) {
      code.add(lengthCheck(output.name(), output.values().length));
      earlier.forEach(
          other -> code.addStatement("requireDistinct($1S, $1L, $2L)", output.name(), other));
      earlier.add(output.name());
    }
    return code.build();
  }
}
