package gaitsmith.codegen.internal;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.runtime.model.LaneModel;
import gaitsmith.runtime.support.Trig;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/**
 * Writes the methods of {@link LaneModel}. They need {@code --add-modules jdk.incubator.vector}.
 */
final class LaneWriter {
  /** sin r / r in powers of r²: Taylor's series, economised by Chebyshev's on [−π/2, π/2]. */
  private static final double[] SINE = {
    0.999999999999999,
    -0.16666666666664778,
    0.00833333333322613,
    -0.00019841269813936327,
    2.755731552689222e-06,
    -2.5051824540329856e-08,
    1.6046617466236934e-10,
    -7.357628460837624e-13
  };

  /** cos r, likewise. Both are good to 1e-15. */
  private static final double[] COSINE = {
    1.0,
    -0.4999999999999997,
    0.04166666666666388,
    -0.0013888888888773077,
    2.4801587277428882e-05,
    -2.755731639222824e-07,
    2.0876561897328546e-09,
    -1.1462903328253395e-11,
    4.608991406176902e-14
  };

  private static final int STATES_PER_CALL = 32;

  private LaneWriter() {}

  static void addTo(TypeSpec.Builder type, KernelWriter scalar, DynamicsWriter dynamics) {
    Kernel mass = dynamics.massMatrix();
    List<Kernel> kernels =
        List.of(lowerNonZeros(mass), dynamics.inverseDynamics(), dynamics.forwardDynamics());
    addPattern(type, mass);
    KernelWriter writer = scalar.forLanes();
    type.addSuperinterface(LaneModel.class);
    TypeName species =
        ParameterizedTypeName.get(
            LanePrinter.VECTOR.peerClass("VectorSpecies"), ClassName.get(Double.class));
    type.addField(
        constant(species, "SPECIES", CodeBlock.of("$T.SPECIES_PREFERRED", LanePrinter.VECTOR)));
    type.addField(constant(TypeName.INT, "LANES", CodeBlock.of("SPECIES.length()")));
    type.addField(
        constant(
            TypeName.INT, "BLOCK", CodeBlock.of("$T.max($L, LANES)", Math.class, STATES_PER_CALL)));
    type.addMethod(
        KernelWriter.override("lanes").returns(int.class).addStatement("return BLOCK").build());
    for (Kernel kernel : kernels) {
      String name = kernel.name() + "Lanes";
      MethodSpec.Builder method =
          KernelWriter.override(name)
              .addParameter(int.class, "stride")
              .addParameter(int.class, "first");
      Kernel renamed = new Kernel(name, kernel.summary(), kernel.inputs(), kernel.outputs());
      type.addMethod(
          writer.withUncheckedBody(KernelWriter.withArrays(method, kernel), writer.hoist(renamed)));
    }
    type.addField(
        FieldSpec.builder(double[].class, writer.scratchName(), Modifier.PRIVATE, Modifier.FINAL)
            .initializer("new double[$L * BLOCK + 2]", writer.workSize())
            .build());
    type.addMethod(sincos()).addMethods(writer.parts());
  }

  /** Mirroring and clearing whole rows afterwards is quicker than storing them block by block. */
  private static Kernel lowerNonZeros(Kernel mass) {
    Kernel.Output whole = mass.outputs().get(0);
    int size = mass.inputs().get(0).length();
    int[] kept =
        IntStream.range(0, size * size)
            .filter(i -> i % size <= i / size && !whole.values()[i].is(0))
            .toArray();
    Kernel.Output part =
        new Kernel.Output(
            whole.name(),
            Arrays.stream(kept).mapToObj(i -> whole.values()[i]).toArray(Expr[]::new),
            i -> whole.index().apply(kept[i]));
    return new Kernel(
        mass.name(),
        "The non-zeros of D, on and below the diagonal.",
        mass.inputs(),
        List.of(part));
  }

  private static void addPattern(TypeSpec.Builder type, Kernel mass) {
    Expr[] entries = mass.outputs().get(0).values();
    int size = mass.inputs().get(0).length();
    CodeBlock.Builder rows = CodeBlock.builder().add("{$>");
    for (int row = 0; row < size; row++) {
      rows.add(
          "\n$S,",
          Arrays.stream(entries, row * size, row * size + row + 1)
              .map(entry -> entry.is(0) ? "." : "x")
              .collect(Collectors.joining()));
    }
    type.addField(constant(TypeName.get(String[].class), "PATTERN", rows.add("$<\n}").build()));
    type.addMethod(
        KernelWriter.override("couples")
            .returns(boolean.class)
            .addParameter(int.class, "row")
            .addParameter(int.class, "column")
            .addStatement("return PATTERN[row].charAt(column) == 'x'")
            .build());
  }

  private static FieldSpec constant(TypeName type, String name, CodeBlock value) {
    return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .initializer(value)
        .build();
  }

  /** Vectors cross a call through the array, since HotSpot would box them as arguments. */
  private static MethodSpec sincos() {
    return MethodSpec.methodBuilder("sincosBlock")
        .addJavadoc(
            "Replaces the angles at {@code at} by their sines, and puts their cosines after them.\n")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .addParameter(double[].class, "work")
        .addParameter(int.class, "at")
        .addCode(
            """
            boolean moderate = true;
            for (int i = at; i < at + BLOCK; i += LANES) {
              moderate &= $1T.fromArray(SPECIES, work, i).abs().lt(1e5).allTrue();
            }
            if (!moderate) {
              for (int i = at; i < at + BLOCK; i++) {
                $2T.sincos(work[i], work, work.length - 2);
                work[i] = work[work.length - 2];
                work[i + BLOCK] = work[work.length - 1];
              }
              return;
            }
            for (int i = at; i < at + BLOCK; i += LANES) {
              // x = r + k pi. Adding and subtracting 1.5 * 2^52 rounds to a whole number.
              $1T x = $1T.fromArray(SPECIES, work, i);
              $1T k = x.mul(0x1.45f306dc9c883p-2).add(0x1.8p52).sub(0x1.8p52);
              $1T sign = k.sub(k.add(0x1.8p53).sub(0x1.8p53)).abs().mul(-2).add(1);
              $1T r = x.sub(k.mul(0x1.921fb54p1)).sub(k.mul(0x1.10b4611a62633p-29));
              $1T square = r.mul(r);
              $3L.mul(r.mul(sign)).intoArray(work, i);
              $4L.mul(sign).intoArray(work, i + BLOCK);
            }
            """,
            LanePrinter.VECTOR,
            Trig.class,
            horner(SINE),
            horner(COSINE))
        .build();
  }

  private static String horner(double[] coefficients) {
    int last = coefficients.length - 1;
    StringBuilder code = new StringBuilder("square.mul(" + coefficients[last] + ")");
    for (int k = last - 1; k >= 0; k--) {
      code.append("\n      .add(").append(coefficients[k]).append(k > 0 ? ").mul(square)" : ")");
    }
    return code.toString();
  }
}
