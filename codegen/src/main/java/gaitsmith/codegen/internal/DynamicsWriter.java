package gaitsmith.codegen.internal;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.runtime.model.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the methods of {@link RobotModel}: dynamics, energy and frames. */
final class DynamicsWriter {
  private final Equations equations;
  private final Indices indices;
  private final KernelWriter kernels;
  private final List<Kernel.Input> position;
  private final List<Kernel.Input> state;

  DynamicsWriter(Equations equations, Indices indices, KernelWriter kernels) {
    this.equations = equations;
    this.indices = indices;
    this.kernels = kernels;
    position = inputs("q");
    state = inputs("q", "v");
  }

  private List<Kernel.Input> inputs(String... names) {
    return Arrays.stream(names).map(indices::input).toList();
  }

  Kernel massMatrix() {
    return new Kernel(
        "massMatrix",
        "D(q), n x n by rows.",
        position,
        List.of(indices.square("mass", equations.massMatrix())));
  }

  Kernel inverseDynamics() {
    return new Kernel(
        "inverseDynamics",
        "tau = D a + C v + G.",
        inputs("q", "v", "a"),
        List.of(indices.vector("tau", equations.inverseDynamics())));
  }

  Kernel forwardDynamics() {
    return new Kernel(
        "forwardDynamics",
        "a = inv(D) (tau - C v - G), by a sparse factorisation.",
        inputs("q", "v", "tau"),
        List.of(indices.vector("a", equations.forwardDynamics())));
  }

  Kernel inputMatrix() {
    return new Kernel(
        "inputMatrix",
        "B, n x m by rows.",
        List.of(),
        List.of(Kernel.Output.numbered("input", Indices.flat(equations.inputMatrix()))));
  }

  /** The dynamics come first, so that their nodes are made in the order that suits them. */
  void addDynamics(TypeSpec.Builder type) {
    type.addMethod(kernels.method(massMatrix())).addMethod(kernels.method(inverseDynamics()));
    OptionalInt massless = equations.masslessCoordinate();
    if (massless.isPresent() && equations.tunableMasses().length == 0) {
      MethodSpec.Builder refusal = KernelWriter.override("forwardDynamics");
      Stream.of("q", "v", "tau", "a").forEach(name -> refusal.addParameter(double[].class, name));
      type.addMethod(
          refusal
              .addStatement("throw singular($L)", indices.coordinate(massless.getAsInt()))
              .build());
    } else {
      Kernel forward = forwardDynamics();
      MethodSpec.Builder method =
          KernelWriter.withArrays(KernelWriter.override(forward.name()), forward);
      type.addMethod(kernels.withBody(method.addCode(gimbalCheck(equations)), forward));
    }
  }

  /** What a method that inverts D in angles' rates starts with. */
  static CodeBlock gimbalCheck(Equations equations) {
    return CodeBlock.of(
        equations.description().robot().isFloating() ? "requireNoGimbalLock(q);\n" : "");
  }

  void addRest(TypeSpec.Builder type) {
    Stream.of(
            new Kernel(
                "gravityForces",
                "G(q).",
                position,
                List.of(indices.vector("gravity", equations.gravityForces()))),
            new Kernel(
                "coriolisMatrix",
                "The Christoffel matrix C(q, v), n x n by rows.",
                state,
                List.of(indices.square("coriolis", equations.coriolisMatrix()))),
            inputMatrix(),
            new Kernel(
                "energy",
                "The kinetic and the potential energy, in joules.",
                state,
                List.of(Kernel.Output.numbered("energy", equations.energy()))),
            new Kernel(
                "centreOfMass",
                "The centre of mass in the world.",
                position,
                List.of(Kernel.Output.numbered("centre", equations.centreOfMass()))))
        .forEach(kernel -> type.addMethod(kernels.method(kernel)));
    addFrames(type);
  }

  private void addFrames(TypeSpec.Builder type) {
    List<String> links = equations.description().frames();
    List<CodeBlock> instances = new ArrayList<>();
    for (int i = 0; i < links.size(); i++) {
      String link = links.get(i);
      String name =
          "Frame"
              + i
              + "_"
              + JavaNames.className(link)
                  .substring(0, Math.min(30, JavaNames.className(link).length()));
      String prefix = "frame" + i;
      TypeSpec frame =
          TypeSpec.classBuilder(name)
              .addJavadoc("The origin of link $L.\n", JavaNames.inJavadoc(link))
              .addModifiers(Modifier.PRIVATE, Modifier.FINAL)
              .addSuperinterface(Frame.class)
              .addMethod(
                  kernels.method(
                      "position",
                      new Kernel(
                          prefix + "Position",
                          "p(q).",
                          position,
                          List.of(Kernel.Output.numbered("position", equations.position(link))))))
              .addMethod(
                  kernels.method(
                      "jacobian",
                      new Kernel(
                          prefix + "Jacobian",
                          "J(q), 3 x n by rows.",
                          position,
                          List.of(indices.jacobian("jacobian", equations.jacobian(link))))))
              .addMethod(
                  kernels.method(
                      "bias",
                      new Kernel(
                          prefix + "Bias",
                          "(dJ/dt) v.",
                          state,
                          List.of(Kernel.Output.numbered("bias", equations.bias(link))))))
              .build();
      type.addType(frame);
      instances.add(CodeBlock.of("new $N()", frame));
    }
    type.addField(
        FieldSpec.builder(Frame[].class, "frameList", Modifier.PRIVATE, Modifier.FINAL)
            .initializer("{$L}", CodeBlock.join(instances, ",$W"))
            .build());
    type.addMethod(
        KernelWriter.override("frame")
            .returns(Frame.class)
            .addParameter(String.class, "name")
            .addStatement("return frameList[indexOf($S, name, frames())]", "frame")
            .build());
  }
}
