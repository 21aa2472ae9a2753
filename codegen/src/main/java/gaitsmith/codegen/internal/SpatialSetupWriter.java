package gaitsmith.codegen.internal;

import static gaitsmith.codegen.internal.SetupWriter.numbers;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Output;
import gaitsmith.runtime.control.GaitCost;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.spatial.Capsule;
import gaitsmith.runtime.spatial.Gains;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.Objective;
import gaitsmith.runtime.spatial.Sole;
import gaitsmith.runtime.spatial.SpatialGait;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes a 3D walker's run-time numbers as the static method {@code setup()}. */
final class SpatialSetupWriter {
  private SpatialSetupWriter() {}

  /** Each designed gait has a method of its own, since one method holds only so many numbers. */
  static List<MethodSpec> methods(SpatialSetup setup, Description description) {
    List<MethodSpec> methods = new ArrayList<>();
    for (SpatialGait gait : setup.gaits()) {
      methods.add(
          MethodSpec.methodBuilder("designedGait" + methods.size())
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
              .returns(SpatialGait.class)
              .addCode(SetupWriter.gait("both", gait.doubleSupport()))
              .addCode(SetupWriter.gait("single", gait.singleSupport()))
              .addStatement(
                  "return new $T($L, both, single)",
                  SpatialGait.class,
                  numbers(gait.speed(), gait.friction()))
              .build());
    }
    methods.add(0, method(setup, description, methods));
    return methods;
  }

  private static MethodSpec method(
      SpatialSetup setup, Description description, List<MethodSpec> gaits) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("setup")
            .addJavadoc("The description's soles, gait, gains and limits.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
            .returns(SpatialSetup.class)
            .addStatement("$T left = $L", Sole.class, sole(setup.sole(Leg.LEFT)))
            .addStatement("$T right = $L", Sole.class, sole(setup.sole(Leg.RIGHT)))
            .addStatement(
                "$1T setup = new $1T($2L, left, right, $3L)",
                SpatialSetup.class,
                JavaNames.literal(setup.trunk()),
                numbers(setup.get(GaitSetting.HEIGHT), setup.gravity()));
    setup
        .imu()
        .ifPresent(
            frame -> method.addStatement("setup = setup.withImu($L)", JavaNames.literal(frame)));
    for (GaitSetting setting : GaitSetting.values()) {
      method.addStatement(
          "setup = setup.with($T.$L, $L)", GaitSetting.class, setting, setup.get(setting));
    }
    for (Objective task : Objective.values()) {
      method.addStatement(
          "setup = setup.withGains($T.$L, $L)", Objective.class, task, gains(setup.gains(task)));
    }
    for (Output output : description.outputs()) {
      method.addStatement(
          "setup = setup.withOutputGains($L, $L)",
          JavaNames.literal(output.name()),
          gains(setup.outputGains(output.name())));
    }
    for (String name : description.robot().coordinates()) {
      if (!setup.joint(name).equals(JointSettings.FREE)) {
        method.addStatement(
            "setup = setup.withJoint($L,$W$L)", JavaNames.literal(name), joint(setup.joint(name)));
      }
    }
    for (Capsule capsule : setup.capsules()) {
      method.addStatement(
          "setup = setup.withCapsule(new $T($L,$W$L,$W$L,$W$L))",
          Capsule.class,
          JavaNames.literal(capsule.frame()),
          point(capsule.from()),
          point(capsule.to()),
          capsule.radius());
    }
    for (Actuator actuator : description.actuators()) {
      if (Double.isFinite(actuator.torqueLimit())) {
        method.addStatement(
            "setup = setup.withTorqueLimit($L, $L)",
            JavaNames.literal(actuator.name()),
            actuator.torqueLimit());
      }
    }
    setup
        .goals()
        .values()
        .forEach(
            (goal, value) ->
                addGoal(method, CodeBlock.of("$T.$L, $L", GaitGoal.class, goal, value)));
    if (setup.goals().cost() != GaitCost.TORQUE) {
      addGoal(method, CodeBlock.of("$T.$L", GaitCost.class, setup.goals().cost()));
    }
    if (!gaits.isEmpty()) {
      method.addStatement(
          "setup = setup.withGaits($T.of($L))",
          List.class,
          gaits.stream().map(gait -> CodeBlock.of("$N()", gait)).collect(CodeBlock.joining(",$W")));
    }
    return method.addStatement("return setup").build();
  }

  private static void addGoal(MethodSpec.Builder method, CodeBlock goal) {
    method.addStatement("setup = setup.withGoals(setup.goals().with($L))", goal);
  }

  private static CodeBlock sole(Sole sole) {
    CodeBlock points =
        sole.points().stream()
            .map(
                point ->
                    CodeBlock.of("new $T($L)", Sole.Point.class, numbers(point.x(), point.y())))
            .collect(CodeBlock.joining(",$W"));
    return CodeBlock.of(
        "new $T($L, $L, $T.of($L))",
        Sole.class,
        JavaNames.literal(sole.frame()),
        sole.radius(),
        List.class,
        points);
  }

  private static CodeBlock point(List<Double> at) {
    return CodeBlock.of("$T.of($L)", List.class, numbers(at.get(0), at.get(1), at.get(2)));
  }

  private static CodeBlock gains(Gains gains) {
    return CodeBlock.of("new $T($L)", Gains.class, numbers(gains.kp(), gains.kd(), gains.weight()));
  }

  private static CodeBlock joint(JointSettings joint) {
    return CodeBlock.of(
        "new $T($L, new $T($L), $L)",
        JointSettings.class,
        joint.posture(),
        Range.class,
        numbers(joint.range().lower(), joint.range().upper()),
        numbers(joint.speedLimit(), joint.damping(), joint.friction()));
  }
}
