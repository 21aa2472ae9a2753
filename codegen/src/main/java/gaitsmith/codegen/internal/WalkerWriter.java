package gaitsmith.codegen.internal;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import gaitsmith.modeler.internal.derive.Transition;
import gaitsmith.modeler.internal.derive.WalkerEquations;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the methods that {@link WalkingModel} adds. */
final class WalkerWriter {
  private final WalkerEquations equations;
  private final Indices indices;
  private final KernelWriter kernels;
  private final List<Kernel.Input> state;

  WalkerWriter(WalkerEquations equations, Indices indices, KernelWriter kernels) {
    this.equations = equations;
    this.indices = indices;
    this.kernels = kernels;
    state = List.of(indices.input("q"), indices.input("v"));
  }

  void addTo(TypeSpec.Builder type, Graph graph, int actuators) {
    Transition transition = equations.transition();
    type.addSuperinterface(WalkingModel.class);
    addLayout(type);
    type.addMethod(stance()).addMethod(rowJacobian());
    Stream.of(
            new Kernel(
                "landmarks",
                "The guard, and the feet's places.",
                state,
                List.of(Kernel.Output.numbered("landmarks", transition.landmarks()))),
            new Kernel(
                "swapLegs",
                "Exchanges the legs' coordinates.",
                List.of(indices.input("values")),
                List.of(
                    indices.vector(
                        "swapped", transition.swapLegs(graph.inputs("values", indices.size()))))),
            new Kernel(
                "swapInputs",
                "Exchanges the legs' torques.",
                List.of(new Kernel.Input("torque", actuators)),
                List.of(
                    Kernel.Output.numbered(
                        "swapped", transition.swapInputs(graph.inputs("torque", actuators))))),
            new Kernel(
                "reset",
                "The relabelling at touchdown.",
                state,
                List.of(
                    indices.vector("nextQ", transition.nextQ()),
                    indices.vector("nextV", transition.nextV()))))
        .forEach(kernel -> type.addMethod(kernels.method(kernel)));
  }

  private void addLayout(TypeSpec.Builder type) {
    WalkerLayout layout = equations.layout();
    type.addField(
        FieldSpec.builder(
                WalkerLayout.class, "LAYOUT", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer(
                "new $T($L, $L,$W$L,$W$L,$W$L, $L, $L)",
                WalkerLayout.class,
                layout.contactRows(),
                layout.hasSlipRow(),
                ModelWriter.strings(layout.outputs()),
                ModelWriter.strings(layout.curves()),
                layout.heel(),
                layout.toe(),
                layout.ignoresScuffing())
            .build());
    type.addField(
        ModelWriter.array(ChunkPrinter.CURVE_VALUES, Curves.ORDERS * layout.curves().size()));
    type.addMethod(
        KernelWriter.override("layout")
            .returns(WalkerLayout.class)
            .addStatement("return LAYOUT")
            .build());
  }

  private MethodSpec stance() {
    Kernel kernel =
        new Kernel(
            "stance",
            "All that one control tick needs: y, its Lie derivatives, the slip row and the contact.",
            state,
            List.of(
                Kernel.Output.numbered("value", equations.values()),
                Kernel.Output.numbered("rate", equations.rates()),
                Kernel.Output.numbered("response", Indices.flat(equations.response())),
                Kernel.Output.numbered("motion", Indices.flat(equations.motion())),
                Kernel.Output.numbered("progress", equations.progress())));
    MethodSpec.Builder method =
        KernelWriter.override("stance")
            .addParameter(double[].class, "q")
            .addParameter(double[].class, "v")
            .addParameter(double.class, "slope")
            .addParameter(Curves.class, ChunkPrinter.CURVES)
            .addParameter(StanceTerms.class, "terms");
    kernel
        .outputs()
        .forEach(output -> method.addStatement("double[] $1L = terms.$1L", output.name()));
    return kernels.withBody(method, kernel);
  }

  private MethodSpec rowJacobian() {
    return kernels.withBody(
        KernelWriter.override("rowJacobian")
            .addParameter(double[].class, "q")
            .addParameter(Curves.class, ChunkPrinter.CURVES)
            .addParameter(double[].class, "jacobian"),
        new Kernel(
            "rowJacobian",
            "The Jacobian of every row, then the phase's.",
            List.of(indices.input("q")),
            List.of(indices.jacobian("jacobian", equations.jacobian()))));
  }
}
