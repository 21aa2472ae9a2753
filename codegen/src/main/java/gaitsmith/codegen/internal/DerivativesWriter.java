package gaitsmith.codegen.internal;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.runtime.model.DifferentiableModel;
import gaitsmith.runtime.support.TreeSolver;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the methods of {@link DifferentiableModel}. */
final class DerivativesWriter {
  private DerivativesWriter() {}

  static void addTo(
      TypeSpec.Builder type, Equations equations, Indices indices, KernelWriter kernels) {
    int size = indices.size();
    List<Expr[][]> inverse = equations.inverseDynamicsDerivatives();
    type.addSuperinterface(DifferentiableModel.class);
    type.addMethod(
        kernels.method(
            new Kernel(
                "inverseDynamicsDerivatives",
                "The derivatives of tau in q and in v, each n x n by rows.",
                Stream.of("q", "v", "a").map(indices::input).toList(),
                List.of(
                    indices.square("byQ", inverse.get(0)),
                    indices.square("byV", inverse.get(1))))));
    Kernel factorise =
        new Kernel(
            "factorise",
            "Forward dynamics, with the factors of D that it used.",
            Stream.of("q", "v", "tau").map(indices::input).toList(),
            List.of(
                indices.vector("a", equations.factoredForwardDynamics()),
                indices.square("factors", equations.factors())));
    type.addMethod(
        kernels.withBody(
            KernelWriter.withArrays(
                MethodSpec.methodBuilder("factorise").addModifiers(Modifier.PRIVATE), factorise),
            factorise));
    type.addField(ModelWriter.array("acceleration", size))
        .addField(ModelWriter.array("factorStore", size * size));
    type.addField(
        FieldSpec.builder(TreeSolver.class, "solver", Modifier.PRIVATE, Modifier.FINAL)
            .initializer("new $T(this)", TreeSolver.class)
            .build());
    List<Kernel.Input> inputs = factorise.inputs();
    List<Kernel.Output> outputs =
        Stream.of("byQ", "byV", "byTau", "byU")
            .map(
                name ->
                    Kernel.Output.numbered(
                        name,
                        equations
                            .graph()
                            .zeros(
                                size
                                    * (name.equals("byU")
                                        ? equations.description().actuators().size()
                                        : size))))
            .toList();
    Kernel signature = new Kernel("forwardDynamicsDerivatives", "", inputs, outputs);
    type.addMethod(
        KernelWriter.withArrays(KernelWriter.override(signature.name()), signature)
            .addJavadoc("The derivatives of a in q, v, tau and u, by rows.\n")
            .addCode(KernelWriter.checks(signature))
            .addCode(DynamicsWriter.gimbalCheck(equations))
            .addStatement("factorise(q, v, tau, acceleration, factorStore)")
            .addStatement("inverseDynamicsDerivatives(q, v, acceleration, byQ, byV)")
            .addStatement("solver.solve(factorStore, byQ, byV, byTau, byU)")
            .build());
  }
}
