package gaitsmith.codegen.internal;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.derive.WholeBodyEquations;
import gaitsmith.modeler.internal.dynamics.Row;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.robot.Loop;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/** Writes what {@link WholeBodyModel} adds. */
final class WholeBodyWriter {
  private WholeBodyWriter() {}

  static MethodSpec method(WholeBodyEquations equations, Indices indices, KernelWriter kernels) {
    List<Row> rows = equations.rows();
    Kernel kernel =
        new Kernel(
            "wholeBody",
            "D, h, B and the rows of the frames, the centre of mass, the momentum and the outputs.",
            List.of(indices.input("q"), indices.input(WholeBodyEquations.VELOCITY)),
            List.of(
                Kernel.Output.numbered("mass", Indices.flat(equations.massMatrix())),
                Kernel.Output.numbered("force", equations.biasForce()),
                Kernel.Output.numbered("input", Indices.flat(equations.inputMatrix())),
                column("value", rows, Row::value),
                column("rate", rows, Row::rate),
                column("bias", rows, Row::bias),
                Kernel.Output.numbered(
                    "jacobian",
                    Indices.flat(rows.stream().map(Row::jacobian).toArray(Expr[][]::new))),
                Kernel.Output.numbered("rotation", equations.rotations())));
    return intoTerms(kernel, kernels);
  }

  /** What {@link WholeBodyModel#evaluateFrames} needs. The rows after the frames' are left zero. */
  static MethodSpec framesMethod(
      WholeBodyEquations equations, Indices indices, KernelWriter kernels) {
    List<Row> rows = equations.rows();
    Expr[] rotations = equations.rotations();
    int frameRows = FrameRows.ROWS * rotations.length / 9;
    Graph graph = rows.get(0).value().graph();
    Expr[] values = graph.zeros(rows.size());
    Expr[] rates = graph.zeros(rows.size());
    for (int row = 0; row < frameRows; row++) {
      values[row] = rows.get(row).value();
      rates[row] = rows.get(row).rate();
    }
    Kernel kernel =
        new Kernel(
            "wholeBodyFrames",
            "The frames' poses and velocities.",
            List.of(indices.input("q"), indices.input(WholeBodyEquations.VELOCITY)),
            List.of(
                Kernel.Output.numbered("value", values),
                Kernel.Output.numbered("rate", rates),
                Kernel.Output.numbered("rotation", rotations)));
    return intoTerms(kernel, kernels);
  }

  private static MethodSpec intoTerms(Kernel kernel, KernelWriter kernels) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(kernel.name())
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PROTECTED)
            .addParameter(double[].class, "q")
            .addParameter(double[].class, WholeBodyEquations.VELOCITY)
            .addParameter(WholeBodyTerms.class, "terms");
    for (Kernel.Output output : kernel.outputs()) {
      method.addStatement("double[] $1L = terms.$1L", output.name());
    }
    // The terms' arrays are their own, so only their lengths can be wrong.
    return kernels.withUncheckedBody(
        method.addCode(KernelWriter.lengthChecks(kernel)), kernels.hoist(kernel));
  }

  private static Kernel.Output column(String name, List<Row> rows, Function<Row, Expr> part) {
    return Kernel.Output.numbered(name, rows.stream().map(part).toArray(Expr[]::new));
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
