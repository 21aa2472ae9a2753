package gaitsmith.codegen.internal;

import static gaitsmith.modeler.internal.derive.TaskEquations.DIAGONAL;
import static gaitsmith.modeler.internal.derive.TaskEquations.FACTORS;
import static gaitsmith.modeler.internal.derive.TaskEquations.JACOBIAN;
import static gaitsmith.modeler.internal.derive.TaskEquations.LOADS;
import static gaitsmith.modeler.internal.derive.TaskEquations.WEIGHTS;
import static gaitsmith.modeler.internal.derive.TaskEquations.X;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import gaitsmith.modeler.internal.derive.TaskEquations;
import gaitsmith.modeler.internal.derive.WholeBodyEquations;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.TaskKernel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/**
 * Writes the algebra of a 3D walker's tick: a {@link TaskKernel} for each of its layouts, and D x.
 */
final class TaskKernelWriter {
  private static final String RESULT = "result";

  private TaskKernelWriter() {}

  /** The layouts that a walker's controller and estimator ask for, by their classes' suffixes. */
  static Map<String, TaskKernel.Layout> layouts(SpatialSetup setup) {
    String left = setup.sole(Leg.LEFT).frame();
    String right = setup.sole(Leg.RIGHT).frame();
    return new TreeMap<>(
        Map.of(
            "WholeBodyTasks", TaskKernel.Layout.wholeBody(left, right, setup.trunk()),
            "LegTasks", TaskKernel.Layout.legs(left, right, RobotState.JOINTS)));
  }

  static void addTo(
      TypeSpec.Builder type,
      String className,
      SpatialSetup setup,
      WholeBodyEquations equations,
      Indices indices,
      KernelWriter kernels) {
    type.addMethod(
        kernels.withUncheckedBody(
            onTerms("multiplyMass", "mass", X, RESULT),
            kernel("multiplyMass", "D x.", indices.vector(RESULT, equations.massTimes()))));
    MethodSpec.Builder choice =
        KernelWriter.override("taskKernel")
            .returns(ParameterizedTypeName.get(Optional.class, TaskKernel.class))
            .addParameter(TaskKernel.Layout.class, "layout");
    layouts(setup)
        .forEach(
            (suffix, layout) -> {
              String name = className + suffix;
              type.addType(kernelClass(name, equations.tasks(layout), indices));
              choice
                  .beginControlFlow(
                      "if (layout.equals(new $T($L, $L, $L)))",
                      TaskKernel.Layout.class,
                      ModelWriter.strings(layout.frames()),
                      layout.firstCoordinate(),
                      layout.outputs())
                  .addStatement("return $T.of(new $L())", Optional.class, name)
                  .endControlFlow();
            });
    type.addMethod(choice.addStatement("return $T.empty()", Optional.class).build());
  }

  private static TypeSpec kernelClass(String name, TaskEquations equations, Indices indices) {
    KernelWriter kernels = new KernelWriter(indices);
    Kernel.Output factors = Kernel.Output.numbered(FACTORS, equations.factors());
    Kernel.Output transposed = indices.vector(RESULT, equations.solveTransposed());
    Kernel.Output lower = indices.vector(RESULT, equations.solveLower());
    Kernel.Output product = indices.vector(RESULT, equations.transposeTimes());
    return TypeSpec.classBuilder(name)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .addSuperinterface(TaskKernel.class)
        .addField(ModelWriter.array(FACTORS, factors.values().length))
        .addMethod(
            kernels.withUncheckedBody(
                onTerms("factor", JACOBIAN, DIAGONAL, WEIGHTS),
                kernel("factor", "Assembles and factors H.", factors)))
        .addMethod(
            kernels.withUncheckedBody(
                withArrays(KernelWriter.override("solveTransposed"), X, RESULT),
                kernel("solveTransposed", "The first half of a solve.", transposed)))
        .addMethod(
            kernels.withUncheckedBody(
                withArrays(KernelWriter.override("solveLower"), X, RESULT),
                kernel("solveLower", "The second half of a solve.", lower)))
        .addMethod(
            kernels.withUncheckedBody(
                onTerms("transposeTimes", JACOBIAN, LOADS, RESULT),
                kernel("transposeTimes", "The generalised force of the loads.", product)))
        .addField(ModelWriter.array(kernels.scratchName(), kernels.workSize()))
        .addMethods(kernels.parts())
        .build();
  }

  private static Kernel kernel(String name, String summary, Kernel.Output output) {
    return new Kernel(name, summary, List.of(), List.of(output));
  }

  /** A method that takes the terms, of which it reads one array, and then some arrays. */
  private static MethodSpec.Builder onTerms(String name, String read, String... arrays) {
    return withArrays(
            KernelWriter.override(name).addParameter(WholeBodyTerms.class, "terms"), arrays)
        .addStatement("double[] $1L = terms.$1L", read);
  }

  private static MethodSpec.Builder withArrays(MethodSpec.Builder method, String... arrays) {
    Arrays.stream(arrays).forEach(array -> method.addParameter(double[].class, array));
    return method;
  }
}
