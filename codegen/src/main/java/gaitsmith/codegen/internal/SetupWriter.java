package gaitsmith.codegen.internal;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import gaitsmith.modeler.internal.description.ControlSetting;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.NoSlipFloor;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FiniteTimeLaw;
import gaitsmith.runtime.control.GaitCost;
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
    CodeBlock.Builder code = CodeBlock.builder();
    code.add(gait("gait", setup.gait()))
        .add(control(setup.control()))
        .add(terrain(setup.terrain()));
    code.add("return new $T(gait, control, terrain)$>$>", Setup.class);
    for (Map.Entry<String, Double> limit : setup.torqueLimits().entrySet()) {
      code.add("\n.withTorqueLimit($L, $L)", JavaNames.literal(limit.getKey()), limit.getValue());
    }
    for (Map.Entry<String, Range> limit : setup.jointLimits().entrySet()) {
      Range range = limit.getValue();
      code.add(
          "\n.withJointLimit($L, new $T($L))",
          JavaNames.literal(limit.getKey()),
          Range.class,
          numbers(range.lower(), range.upper()));
    }
    setup
        .speedLimits()
        .forEach(
            (name, limit) -> code.add("\n.withSpeedLimit($L, $L)", JavaNames.literal(name), limit));
    setup.goals().forEach((goal, value) -> code.add("\n.withGoal($L, $L)", literal(goal), value));
    if (setup.cost() != GaitCost.TORQUE) {
      code.add("\n.withCost($L)", literal(setup.cost()));
    }
    if (setup.start().isPresent()) {
      State start = setup.start().get();
      code.add(
          "\n.withStart(new $T(\nnew double[] {$L},\nnew double[] {$L}))",
          State.class,
          numbers(start.q()),
          numbers(start.v()));
    }
    return MethodSpec.methodBuilder("setup")
        .addJavadoc("The description's gait, gains, floor, limits and start state.\n")
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(Setup.class)
        .addCode(code.add(";$<$<\n").build())
        .build();
  }

  static CodeBlock gait(String name, Gait gait) {
    CodeBlock.Builder code = CodeBlock.builder();
    code.add(
        "$1T $5L = new $1T($2L, $3L, $4T.of())$>$>",
        Gait.class,
        gait.phaseStart(),
        gait.phaseEnd(),
        Map.class,
        name);
    for (Map.Entry<String, Bezier> curve : gait.curves().entrySet()) {
      double[] coefficients =
          curve.getValue().coefficients().stream().mapToDouble(Double::doubleValue).toArray();
      code.add(
          "\n.withCurve($L, $T.of($L))",
          JavaNames.literal(curve.getKey()),
          Bezier.class,
          numbers(coefficients));
    }
    return code.add(";$<$<\n").build();
  }

  static CodeBlock numbers(double... values) {
    return Arrays.stream(values)
        .mapToObj(
            value ->
                Double.isFinite(value)
                    ? CodeBlock.of("$L", value)
                    : CodeBlock.of(
                        "java.lang.Double.$L_INFINITY", value > 0 ? "POSITIVE" : "NEGATIVE"))
        .collect(CodeBlock.joining(",$W"));
  }

  private static CodeBlock control(ControlSettings control) {
    CodeBlock.Builder code = CodeBlock.builder();
    code.add("$1T control = $1T.of($2L)$>$>", ControlSettings.class, literal(control.law()));
    for (ControlSetting<?> setting : ControlSetting.ALL) {
      if (!setting.equals(ControlSetting.LAW)) {
        code.add("\n.$L($L)", setting.method(), literal(setting.getter().apply(control)));
      }
    }
    return code.add(";$<$<\n").build();
  }

  /** A setting's value as a Java expression. */
  private static CodeBlock literal(Object value) {
    if (value instanceof Enum<?> constant) {
      return CodeBlock.of("$T.$L", constant.getDeclaringClass(), constant.name());
    }
    return value instanceof OutputLaw law ? outputLaw(law) : CodeBlock.of("$L", value);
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
