package gaitsmith.codegen.internal;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FiniteTimeLaw;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.LinearLaw;
import gaitsmith.runtime.control.OutputLaw;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.State;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** Writes a description's run-time numbers as the static method {@code setup()}. */
final class SetupWriter {
  private SetupWriter() {}

  static MethodSpec method(Setup setup) {
    Gait gait = setup.gait();
    CodeBlock.Builder code = CodeBlock.builder();
    code.add(
        "$1T gait = new $1T($2L, $3L, $4T.of())$>$>",
        Gait.class,
        gait.phaseStart(),
        gait.phaseEnd(),
        Map.class);
    gait.curves()
        .forEach(
            (name, curve) ->
                code.add(
                    "\n.withCurve($S, $T.of($L))",
                    name,
                    Bezier.class,
                    numbers(
                        curve.coefficients().stream().mapToDouble(Double::doubleValue).toArray())));
    code.add(";$<$<\n").add(control(setup.control())).add(terrain(setup.terrain()));
    code.add("return new $T(gait, control, terrain)$>$>", Setup.class);
    setup
        .torqueLimits()
        .forEach((name, limit) -> code.add("\n.withTorqueLimit($S, $L)", name, limit));
    setup
        .jointLimits()
        .forEach(
            (name, range) ->
                code.add(
                    "\n.withJointLimit($S, new $T($L, $L))",
                    name,
                    Range.class,
                    range.lower(),
                    range.upper()));
    setup
        .start()
        .ifPresent(
            start ->
                code.add(
                    "\n.withStart(new $T(\nnew double[] {$L},\nnew double[] {$L}))",
                    State.class,
                    numbers(start.q()),
                    numbers(start.v())));
    return MethodSpec.methodBuilder("setup")
        .addJavadoc("The description's gait, gains, floor, limits and start state.\n")
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(Setup.class)
        .addCode(code.add(";$<$<\n").build())
        .build();
  }

  static CodeBlock numbers(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> CodeBlock.of("$L", value))
        .collect(CodeBlock.joining(",$W"));
  }

  private static CodeBlock control(ControlSettings control) {
    return CodeBlock.builder()
        .add(
            "$1T control = $1T.of($2T.$3L)$>$>",
            ControlSettings.class,
            ControlLaw.class,
            control.law())
        .add("\n.withOutputLaw($L)", outputLaw(control.outputLaw()))
        .add("\n.withSlipGain($L)", control.slipGain())
        .add("\n.withCorrection($L)", control.correction())
        .add("\n.withForceSource($T.$L)", ForceSource.class, control.forceSource())
        .add("\n.withFloorSource($T.$L)", FloorSource.class, control.floorSource())
        .add("\n.withSlipScaling($L)", control.slipScaling())
        .add("\n.withRate($L)", control.rate())
        .add("\n.withObserverBandwidth($L);$<$<\n", control.observerBandwidth())
        .build();
  }

  private static CodeBlock outputLaw(OutputLaw law) {
    if (law instanceof FiniteTimeLaw finite) {
      return CodeBlock.of("new $T($L, $L)", FiniteTimeLaw.class, finite.epsilon(), finite.alpha());
    }
    LinearLaw linear = (LinearLaw) law;
    return linear.kp().length == 1 && linear.kd().length == 1
        ? CodeBlock.of("new $T($L, $L)", LinearLaw.class, linear.kp()[0][0], linear.kd()[0][0])
        : CodeBlock.of(
            "new $T($L,$W$L)", LinearLaw.class, matrix(linear.kp()), matrix(linear.kd()));
  }

  private static CodeBlock matrix(double[][] rows) {
    return Arrays.stream(rows)
        .map(row -> CodeBlock.of("{$L}", numbers(row)))
        .collect(CodeBlock.joining(",$W", "new double[][] {", "}"));
  }

  private static CodeBlock terrain(Terrain terrain) {
    CodeBlock patches =
        terrain.patches().stream()
            .map(
                patch ->
                    CodeBlock.of(
                        "\nnew $T($T.$L, $L, $L, $L)",
                        Patch.class,
                        Patch.Measure.class,
                        patch.by(),
                        patch.from(),
                        floor(patch.floor()),
                        patch.slipLevel()))
            .collect(CodeBlock.joining(","));
    return CodeBlock.of(
        "$1T terrain = new $1T($2L, $3L, $4T.of($>$>$5L));$<$<\n",
        Terrain.class,
        floor(terrain.floor()),
        terrain.slope(),
        List.class,
        patches);
  }

  private static CodeBlock floor(Floor floor) {
    if (floor instanceof SmoothFloor smooth) {
      return CodeBlock.of("new $T($L, $L)", SmoothFloor.class, smooth.mu(), smooth.speed());
    }
    if (floor instanceof CoulombFloor coulomb) {
      return CodeBlock.of(
          "new $T($L, $L)",
          CoulombFloor.class,
          coulomb.staticFriction(),
          coulomb.kineticFriction());
    }
    return CodeBlock.of(
        "new $T($L)",
        NoSlipFloor.class,
        Double.isFinite(floor.frictionLimit()) ? floor.frictionLimit() : "");
  }
}
