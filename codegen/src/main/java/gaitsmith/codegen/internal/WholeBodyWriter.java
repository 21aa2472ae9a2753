package gaitsmith.codegen.internal;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.derive.WholeBodyEquations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.dynamics.Row;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.robot.Loop;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import javax.lang.model.element.Modifier;

/** Writes what {@link WholeBodyModel} adds. */
final class WholeBodyWriter {
  private static final int ROTATION = 9;

  private final WholeBodyEquations equations;
  private final Description description;
  private final Indices indices;
  private final KernelWriter kernels;
  private final List<Row> rows;
  private final Expr zero;

  /** Where the rows of the main frames end, and those of all frames. */
  private final int mainRows;

  private final int frameRows;

  WholeBodyWriter(
      Equations all, WholeBodyEquations equations, Indices indices, KernelWriter kernels) {
    this.equations = equations;
    this.indices = indices;
    this.kernels = kernels;
    description = all.description();
    rows = equations.rows();
    zero = all.graph().zero();
    mainRows = FrameRows.ROWS * description.mainFrames();
    frameRows = FrameRows.ROWS * description.frames().size();
  }

  void addTo(TypeSpec.Builder type) {
    type.addMethod(wholeBody()).addMethod(frames());
    if (description.spatialWalker().isPresent()) {
      type.addMethod(force());
    }
    if (mainRows < frameRows) {
      type.addMethod(frameRows())
          .addMethod(
              KernelWriter.override("mainFrames")
                  .returns(int.class)
                  .addStatement("return $L", description.mainFrames())
                  .build());
    }
  }

  private MethodSpec wholeBody() {
    IntPredicate kept = row -> row < mainRows || row >= frameRows;
    return intoTerms(
        kernel(
            "wholeBody",
            "D, h, B and the rows of the frames, the centre of mass, the momentum and the outputs.",
            Kernel.Output.numbered("mass", Indices.flat(equations.massMatrix())),
            Kernel.Output.numbered("force", equations.biasForce()),
            Kernel.Output.numbered("input", Indices.flat(equations.inputMatrix())),
            column("value", kept, Row::value),
            column("rate", kept, Row::rate),
            column("bias", kept, Row::bias),
            jacobian(kept),
            mainRotations()));
  }

  /** What {@link WholeBodyModel#evaluateFrames} needs. */
  private MethodSpec frames() {
    return intoTerms(
        kernel(
            "wholeBodyFrames",
            "The frames' poses and velocities.",
            column("value", row -> row < mainRows, Row::value),
            column("rate", row -> row < mainRows, Row::rate),
            mainRotations()));
  }

  /** What {@link WholeBodyModel#evaluateForce} needs. */
  private MethodSpec force() {
    int firstLoopRow = rows.size() - 3 * description.robot().fittings().loops().size();
    IntPredicate placed = row -> row < mainRows || (row >= frameRows && row < frameRows + 3);
    Kernel kernel =
        kernel(
            "wholeBodyForce",
            "D a + h, with the Jacobians through which the floor and the loops can give it.",
            Kernel.Output.numbered("mass", equations.massMatrix()[0][0]),
            Kernel.Output.numbered("force", equations.force()),
            column("value", placed, Row::value),
            jacobian(row -> row < mainRows || row >= firstLoopRow),
            mainRotations());
    return kernels
        .withUncheckedBody(
            signature(kernel, "a").returns(boolean.class),
            kernels.hoist(kernel),
            WholeBodyWriter::unlessZerosAreKept)
        .toBuilder()
        .addStatement("return true")
        .build();
  }

  /** It may follow any of the others, so it clears nothing and stops at the frames' last row. */
  private MethodSpec frameRows() {
    IntPredicate all = row -> true;
    Kernel kernel =
        kernel(
            "frameRows",
            "The rows of every frame.",
            first(frameRows, column("value", all, Row::value)),
            first(frameRows, column("rate", all, Row::rate)),
            first(frameRows, column("bias", all, Row::bias)),
            first(frameRows * indices.size(), jacobian(all)),
            Kernel.Output.numbered("rotation", equations.rotations()));
    return kernels.withUncheckedBody(
        signature(kernel), kernels.hoist(kernel), fills -> CodeBlock.of(""));
  }

  private Kernel kernel(String name, String summary, Kernel.Output... outputs) {
    return new Kernel(
        name,
        summary,
        List.of(indices.input("q"), indices.input(WholeBodyEquations.VELOCITY)),
        List.of(outputs));
  }

  private MethodSpec intoTerms(Kernel kernel) {
    // The terms' arrays are their own, so only their lengths can be wrong.
    return kernels.withUncheckedBody(
        signature(kernel).addCode(KernelWriter.lengthChecks(kernel)),
        kernels.hoist(kernel),
        WholeBodyWriter::unlessZerosAreKept);
  }

  private static CodeBlock unlessZerosAreKept(CodeBlock fills) {
    return CodeBlock.builder()
        .beginControlFlow("if (!terms.keepsZeros())")
        .add(fills)
        .endControlFlow()
        .build();
  }

  private static MethodSpec.Builder signature(Kernel kernel, String... moreInputs) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(kernel.name())
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PROTECTED);
    kernel.inputs().forEach(input -> method.addParameter(double[].class, input.name()));
    Arrays.stream(moreInputs).forEach(input -> method.addParameter(double[].class, input));
    method.addParameter(WholeBodyTerms.class, "terms");
    for (Kernel.Output output : kernel.outputs()) {
      method.addStatement("double[] $1L = terms.$1L", output.name());
    }
    return method;
  }

  /** One number of each row; zero for a row that is not kept. */
  private Kernel.Output column(String name, IntPredicate kept, Function<Row, Expr> part) {
    Expr[] values = new Expr[rows.size()];
    Arrays.setAll(values, row -> kept.test(row) ? part.apply(rows.get(row)) : zero);
    return Kernel.Output.numbered(name, values);
  }

  private Kernel.Output jacobian(IntPredicate kept) {
    int size = indices.size();
    Expr[] values = new Expr[rows.size() * size];
    Arrays.setAll(
        values, i -> kept.test(i / size) ? rows.get(i / size).jacobian()[i % size] : zero);
    return Kernel.Output.numbered("jacobian", values);
  }

  private Kernel.Output mainRotations() {
    Expr[] rotations = equations.rotations();
    Arrays.fill(rotations, ROTATION * description.mainFrames(), rotations.length, zero);
    return Kernel.Output.numbered("rotation", rotations);
  }

  private static Kernel.Output first(int count, Kernel.Output output) {
    return Kernel.Output.numbered(output.name(), Arrays.copyOf(output.values(), count));
  }

  /** {@link WholeBodyModel#loops}, for a robot that has any. */
  static MethodSpec loops(List<Loop> loops) {
    CodeBlock names =
        loops.stream()
            .map(loop -> CodeBlock.of("$L", JavaNames.literal(loop.name())))
            .collect(CodeBlock.joining(",$W"));
    return KernelWriter.override("loops")
        .returns(ParameterizedTypeName.get(List.class, String.class))
        .addStatement("return $T.of($L)", List.class, names)
        .build();
  }

  /** The list of {@link WholeBodyModel#outputs}. */
  static CodeBlock outputs(Equations equations) {
    CodeBlock entries =
        equations.description().outputs().stream()
            .map(
                output ->
                    CodeBlock.of(
                        "new $T($L, $L)",
                        WholeBodyModel.Output.class,
                        JavaNames.literal(output.name()),
                        equations.isHolonomic(output)))
            .collect(CodeBlock.joining(",$W"));
    return CodeBlock.of("$T.of($L)", List.class, entries);
  }
}
