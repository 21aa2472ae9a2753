package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.modeler.Problem;
import gaitsmith.report.internal.files.Conditions;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.motion.SpatialPlots;
import gaitsmith.report.internal.motion.SpatialScene;
import gaitsmith.report.internal.page.Panel;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.workbench.run.Findings;
import gaitsmith.workbench.run.Incident;
import gaitsmith.workbench.run.ReplayResult;
import gaitsmith.workbench.run.Row;
import gaitsmith.workbench.run.Run;
import gaitsmith.workbench.run.RunInSpace;
import gaitsmith.workbench.run.SpatialWalk;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report of one run in 3D, simulated or replayed. */
public final class SpatialWalkPage {
  private static final String SLIP =
      "Slip is a foot's sliding while it bears over 30% of the weight; a foot that rolls or pivots does not slip. ";
  private static final String SIMULATED =
      "The true μ is the floor's friction coefficient, which the controller is not told. It estimates μ from the feet that slide. ";
  private static final String REPLAYED =
      "The torques are the log's. The motion, the slip and the friction coefficient μ are estimates, and the floor is unknown. ";

  private SpatialWalkPage() {}

  /** A simulation's. */
  public static Report of(Recording<SpatialWalk> recording) {
    SpatialWalk walk = recording.run();
    return new Report(
        "Gaitsmith walk: " + recording.title(),
        headline(walk),
        walk.findings().admissible(),
        panels(walk, Conditions.of(walk.scenario()), figures(walk)),
        sections(recording, "Walk", SIMULATED));
  }

  private static String headline(SpatialWalk walk) {
    Findings findings = walk.findings();
    String name = walk.walker().name();
    String steps = Facts.count(walk.steps().size(), "step");
    if (findings.ending().isPresent()) {
      return format(
          "%s stopped after %s, at %.2f s: %s.",
          name, steps, findings.time(), findings.outcome().explanation());
    }
    String flaw = findings.completed() ? ", but not admissibly" : ", but did not do what was asked";
    return format(
        "%s took %s in %.1f s, and stayed up%s.",
        name, steps, findings.time(), findings.admissible() ? "" : flaw);
  }

  private static Map<String, String> figures(SpatialWalk walk) {
    SpatialResult result = walk.result();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Mean velocity",
        result.progress().stream()
            .filter(each -> each.command().moves())
            .map(
                did ->
                    SpatialWalk.words(did.forward(), did.leftward(), did.turnRate())
                        + (did.settled() ? "" : ", from rest"))
            .collect(Collectors.joining("; ")));
    facts.put("Plan", PlanFact.of(walk));
    int slowed = result.statuses().getOrDefault(Status.SLOWED, 0);
    facts.put(
        "Slowed",
        slowed == 0
            ? ""
            : format(
                "for %.1f s the command was more than it can safely do, so it went as fast as it could",
                slowed / walk.scenario().controlRate()));
    facts.put("Loaded feet slid", format("%.1f cm", 100 * result.slid()));
    facts.put("First slide", walk.firstSlide().map(Incident::words).orElse(""));
    facts.put(
        "Fastest slip",
        walk.firstSlide().filter(slide -> slide.time() < walk.findings().fall()).isPresent()
            ? fastestSlip(walk)
            : "");
    facts.put("Links that collide", collisions(walk));
    Facts.addMotors(facts, walk);
    Map<Status, Integer> failures = new TreeMap<>(result.statuses());
    failures.keySet().removeIf(Status::hasTorque);
    facts.put("Ticks without a torque", Facts.counts(failures));
    walk.onBoard()
        .ifPresent(
            own -> {
              facts.put("Velocity estimate", format("off by %.3f m/s RMS", own.velocityError()));
              facts.put("Conditions", Facts.counts(own.conditions()));
            });
    return facts;
  }

  private static String collisions(SpatialWalk walk) {
    if (walk.walker().spatialSetup().capsules().isEmpty()) {
      return "not known, since the description has no capsules";
    }
    long pairs =
        walk.result().collisions().stream()
            .filter(collision -> collision.time() < walk.findings().fall())
            .count();
    return pairs == 0 ? "none of those with capsules" : Facts.count(pairs, "pair");
  }

  private static String fastestSlip(Run run) {
    ToDoubleFunction<Row> slip =
        row -> Math.max(row.get("left_loaded_slip"), row.get("right_loaded_slip"));
    return Stream.of("left_loaded_slip", "right_loaded_slip")
        .flatMap(column -> run.figures().extremes().greatest(column).stream())
        .max(Comparator.comparingDouble(slip))
        .map(row -> format("%.3f m/s %s", slip.applyAsDouble(row), Incident.at(row.time())))
        .orElse("");
  }

  /** A replay's, of the log of this name. */
  public static Report ofReplay(Recording<ReplayResult> recording, String log) {
    ReplayResult replay = recording.run();
    String ticks = Facts.count(replay.ticks(), "tick");
    String extent = format("%s, %.2f s at %.0f Hz", log, replay.findings().time(), replay.rate());
    return new Report(
        "Gaitsmith replay: " + recording.title(),
        replay.same()
            ? format("%s gave the logged torques again, in %s.", recording.title(), ticks)
            : format(
                "%s gave other torques than the log's, first at tick %s, in %s.",
                recording.title(), replay.firstDifference().orElseThrow(), ticks),
        replay.same() && replay.damage().isEmpty(),
        panels(replay, Map.of("Replayed", extent), figures(replay)),
        sections(recording, "Replay", REPLAYED));
  }

  private static Map<String, String> figures(ReplayResult replay) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Largest difference", Facts.figure(replay.largestDifference(), " N·m"));
    if (!replay.same()) {
      boolean afterGap =
          replay.firstDropped().orElse(Long.MAX_VALUE) < replay.firstDifference().orElseThrow();
      facts.put(
          "Likely cause",
          afterGap
              ? "the replay lacks the dropped samples"
              : "another description, --walking or version of Gaitsmith than was recorded");
    }
    facts.put("Conditions", Facts.counts(replay.conditions()));
    replay
        .firstDropped()
        .ifPresent(tick -> facts.put("Dropped ticks", replay.dropped() + ", from tick " + tick));
    facts.put("Tail", replay.cutShort() ? "the last record is cut short, and is left out" : "");
    facts.put("Damage", replay.damage().map(Problem::cause).orElse(""));
    Facts.addMotors(facts, replay);
    return facts;
  }

  private static List<Panel> panels(
      Run run, Map<String, String> done, Map<String, String> figures) {
    Findings findings = run.findings();
    String then =
        findings.incidents().stream()
            .skip(1)
            .map(Incident::words)
            .collect(Collectors.joining("; "));
    return List.of(
        Panel.wrong(findings, then), Panel.done(done), Panel.figures(figures, findings.fall()));
  }

  private static List<Section> sections(
      Recording<? extends RunInSpace> recording, String heading, String note) {
    Section motion =
        new Section(
            heading,
            (note + SLIP + recording.omissions()).strip(),
            List.of(SpatialScene.of(recording)),
            List.of(),
            SpatialPlots.of(recording),
            List.of());
    return Stream.concat(Stream.of(motion), MotorSection.of(recording.run()).stream()).toList();
  }
}
