package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs the chosen benchmarks, and prints each as a Markdown table. */
final class Benchmarks {
  private static final List<String> PARTS =
      List.of("dynamics", "derivatives", "feet", "casadi", "batch", "tick", "walk", "generation");

  private static final Path MODELS = Programs.HOME.resolve("../../models/src/main/gaitsmith");

  private Benchmarks() {}

  /** Takes parts' names, and robots as FILE:BASE. Without robots, it times the two bundled ones. */
  public static void main(String[] args) {
    List<String> chosen = Arrays.stream(args).filter(PARTS::contains).toList();
    List<String> parts = chosen.isEmpty() ? PARTS : chosen;
    List<Subject> bundled =
        Stream.of("five-link", "seven-link")
            .map(name -> new Subject(MODELS.resolve(name + ".urdf"), Base.PLANAR))
            .toList();
    List<Subject> given =
        Arrays.stream(args).filter(word -> !PARTS.contains(word)).map(Subject::parse).toList();
    List<Subject> subjects = given.isEmpty() ? bundled : given;
    for (String part : List.of("dynamics", "derivatives", "feet", "casadi")) {
      if (parts.contains(part)) {
        Table.heading(
            "Robot",
            "Function",
            "Gaitsmith, ns",
            "Bytes",
            part.equals("casadi") ? "CasADi's C" : "Pinocchio");
        subjects.forEach(
            subject ->
                System.out.print(Programs.java(List.of(), PeerComparison.class, part, subject)));
      }
    }
    if (parts.contains("batch")) {
      Table.heading("Robot", "Function", "Single call, ns", "Batch on one core", "On two cores");
      List<String> flags = List.of("--add-modules", "jdk.incubator.vector");
      subjects.forEach(
          subject -> System.out.print(Programs.java(flags, BatchComparison.class, subject)));
    }
    if (parts.contains("tick")) {
      ticks(bundled);
    }
    if (parts.contains("walk")) {
      walks(given);
    }
    if (parts.contains("generation")) {
      generation(given);
    }
  }

  private static void ticks(List<Subject> walkers) {
    Table.heading(
        "Robot",
        "Tick, ns",
        "Over Pinocchio's forward dynamics",
        "p99 / p50",
        "First tick, ms",
        "warmUp(), ms",
        "Simulation / real time",
        "Step time error, s");
    walkers.forEach(
        subject -> System.out.print(Programs.java(List.of(), TickProbe.class, subject)));
  }

  /** The given bipeds, or else the bundled one without and with hands. */
  private static void walks(List<Subject> given) {
    Path scout = MODELS.resolve("scout.urdf");
    Path withHands = Programs.WORK.resolve("scout-with-hands.urdf");
    TextFiles.write(
        withHands,
        WalkProbe.withHands(
            TextFiles.read(scout, InputLimits.FILE_BYTES),
            List.of("left_forearm", "right_forearm")));
    List<Subject> bundled =
        List.of(new Subject(scout, Base.FLOATING), new Subject(withHands, Base.FLOATING));
    Table.heading(
        "Robot",
        "Coordinates",
        "Tick, µs",
        "Over Pinocchio's forward dynamics",
        "Pinocchio and DAQP, µs",
        "p99.9 / p50",
        "Simulation / real time",
        "MuJoCo alone");
    for (Subject subject : given.isEmpty() ? bundled : given) {
      if (subject.feet().isPresent()) {
        System.out.print(Programs.java(List.of(), WalkProbe.class, subject));
      }
    }
  }

  private static void generation(List<Subject> given) {
    List<Subject> subjects =
        new ArrayList<>(List.of(new Subject(MODELS.resolve("seven-link-slip.yaml"), Base.PLANAR)));
    subjects.addAll(given);
    for (int joints : new int[] {12, 35, 60, 200}) {
      Path file = Programs.WORK.resolve("tree-" + joints + ".yaml");
      TextFiles.write(file, GenerationProbe.tree(joints));
      subjects.add(new Subject(file, Base.FIXED));
    }
    Table.heading(
        "Robot", "Coordinates", "Source, kB", "Generate, s", "Compile, s", "Heap held, MB");
    for (Subject subject : subjects) {
      JsonNode probe = Programs.json(GenerationProbe.class, subject);
      Table.row(
          subject.label().replace(".yaml", ""),
          probe.required("coordinates").asText(),
          Table.number(probe.required("sourceBytes").asDouble() / 1e3, 0),
          Table.number(probe.required("generate").asDouble(), 1),
          Table.number(probe.required("compile").asDouble(), 1),
          Table.number(probe.required("heldBytes").asDouble() / 1e6, 0));
    }
  }
}
