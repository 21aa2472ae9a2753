package gaitsmith.cli.walk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Json;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.runtime.sim.spatial.Collision;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.workbench.run.Duty;
import gaitsmith.workbench.run.MotorDuty;
import gaitsmith.workbench.run.PlanarWalk;
import gaitsmith.workbench.run.Run;
import gaitsmith.workbench.run.SpatialWalk;
import java.util.Optional;

/** A walk as JSON. */
public final class WalkJson {
  private WalkJson() {}

  static ObjectNode of(PlanarWalk walk) {
    return withFindings(of(walk.result(), walk.indicators()), walk);
  }

  /** A planar result, with these indicators. */
  public static ObjectNode of(WalkResult result, Indicators indicators) {
    ObjectNode json =
        Json.object()
            .put("completedSteps", result.steps().size())
            .put("outcome", Names.of(result.outcome()))
            .put("admissible", result.admissible());
    json.set("time", Json.number(result.time()));
    json.set("meanSpeed", Json.number(result.meanSpeed()));
    json.set("meanAbsSlipError", Json.number(indicators.meanAbsSlipError()));
    json.set("minSigma", Json.number(indicators.minSigma()));
    json.set("minClosedLoopSigma", Json.number(indicators.minClosedLoopSigma()));
    json.set("minSlipDecouplingNorm", Json.number(indicators.minSlipDecouplingNorm()));
    json.set("peakTorque", Json.number(indicators.peakTorque()));
    json.set("minNormalForce", Json.number(indicators.minNormalForce()));
    json.set("peakForceRatio", Json.number(indicators.peakForceRatio()));
    json.set(
        "centreOfPressure",
        Json.numbers(indicators.rearmostPressure(), indicators.foremostPressure()));
    json.set("violations", Json.list(result.violations(), WalkJson::json));
    return json.set("steps", Json.list(result.steps(), WalkJson::json));
  }

  private static JsonNode json(Violation violation) {
    return Json.object()
        .put("step", violation.step())
        .put("time", violation.time())
        .put("cause", Names.of(violation.cause()))
        .put("detail", violation.detail());
  }

  private static JsonNode json(Step step) {
    ObjectNode json =
        Json.object()
            .put("time", step.time())
            .put("length", step.length())
            .put("slip", step.slip())
            .put("slipLevel", step.patch().slipLevel())
            .put("preImpactSpeed", step.preImpactSpeed())
            .put("meanAbsSlipError", step.meanAbsSlipError())
            .put("peakTorque", step.peakTorque());
    if (step.believedFloor() instanceof SmoothFloor floor) {
      json.putObject("believedFloor").put("mu", floor.mu()).put("speed", floor.speed());
    }
    return json;
  }

  static ObjectNode of(SpatialWalk walk) {
    SpatialResult result = walk.result();
    Optional<MotorDuty> strongest = walk.figures().strongest();
    ObjectNode json =
        Json.object()
            .put("completedSteps", result.steps().size())
            .put("outcome", Names.of(walk.findings().outcome()))
            .put("admissible", walk.findings().admissible())
            .put("time", result.time());
    json.set("meanSpeed", Json.number(walk.meanSpeed()));
    json.put("slid", result.slid())
        .put("peakTorque", walk.figures().largest(Duty::peakTorque))
        .put("peakTorqueActuator", strongest.map(MotorDuty::name).orElse(""))
        .put("peakTorqueTime", strongest.map(motor -> motor.shaft().peakTime()).orElse(0.0))
        .put("unsettledSteps", result.unsettledSteps());
    json.set("collisions", Json.list(result.collisions(), WalkJson::json));
    json.set("statuses", Json.counts(result.statuses()));
    json.set("commands", Json.list(result.progress(), WalkJson::json));
    json.set("steps", Json.list(result.steps(), WalkJson::json));
    walk.onBoard()
        .ifPresent(
            own -> {
              json.set("velocityError", Json.number(own.velocityError()));
              json.set("conditions", Json.counts(own.conditions()));
            });
    return withFindings(json, walk);
  }

  /** Adds what every kind of run tells. */
  static ObjectNode withFindings(ObjectNode json, Run run) {
    String cause = run.findings().cause();
    json.put("cause", cause.isEmpty() ? null : cause);
    json.set(
        "incidents",
        Json.list(
            run.findings().incidents(),
            each -> Json.object().put("time", each.time()).put("what", each.what())));
    json.set("work", Json.number(run.figures().work()));
    json.set("effort", Json.number(run.figures().effort()));
    return json.set("motors", Json.list(run.figures().motors(), WalkJson::json));
  }

  private static JsonNode json(MotorDuty motor) {
    ObjectNode json =
        json(motor.name(), motor.shaft()).put("timeAtLimit", motor.shaft().timeAtLimit());
    json.set("limit", Json.number(motor.limit()));
    json.set("speedLimit", Json.number(motor.speedLimit()));
    return json.set("joint", json(motor.joint(), motor.output()));
  }

  private static ObjectNode json(String name, Duty duty) {
    return Json.object()
        .put("name", name)
        .put("peakTorque", duty.peakTorque())
        .put("rmsTorque", duty.rmsTorque())
        .put("peakSpeed", duty.peakSpeed())
        .put("peakPower", duty.peakPower());
  }

  private static JsonNode json(Progress progress) {
    Command command = progress.command();
    ObjectNode json =
        Json.object()
            .put("start", progress.start())
            .put("time", progress.seconds())
            .put("settled", progress.settled());
    json.set("asked", Json.numbers(command.forward(), command.leftward(), command.turnRate()));
    return json.set(
        "mean", Json.numbers(progress.forward(), progress.leftward(), progress.turnRate()));
  }

  private static JsonNode json(Collision collision) {
    return Json.object()
        .put("link", collision.link())
        .put("otherLink", collision.otherLink())
        .put("time", collision.time())
        .put("depth", collision.depth());
  }

  private static JsonNode json(Footstep step) {
    return Json.object()
        .put("time", step.time())
        .put("length", step.length())
        .put("width", step.width())
        .put("leg", Names.of(step.leg()))
        .put("landed", step.landed())
        .put("x", step.x())
        .put("y", step.y())
        .put("heading", step.heading());
  }
}
