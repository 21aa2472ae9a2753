package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs the chosen benchmarks, and prints each as a Markdown table. */
final class Benchmarks {
  private static final List<String> PARTS =
      List.of("peers", "batch", "tick", "release", "generation");
  private static final Path MODELS = Programs.HOME.resolve("../../models/src/main/gaitsmith");

  private Benchmarks() {}

  /** Takes parts' names, and robots as FILE:BASE. */
  public static void main(String[] args) {
    List<String> chosen = Arrays.stream(args).filter(PARTS::contains).toList();
    List<String> parts = chosen.isEmpty() ? PARTS : chosen;
    List<Subject> bundled =
        Stream.of("five-link", "seven-link")
            .map(name -> new Subject(MODELS.resolve(name + ".urdf"), Base.PLANAR))
            .toList();
    List<Subject> given =
        Arrays.stream(args).filter(word -> !PARTS.contains(word)).map(Subject::parse).toList();
    List<Subject> subjects = Stream.concat(bundled.stream(), given.stream()).toList();
    if (parts.contains("peers")) {
      PeerComparison.heading();
      subjects.forEach(subject -> new PeerComparison(subject).print());
    }
    if (parts.contains("batch")) {
      BatchComparison.heading();
      subjects.forEach(BatchComparison::print);
    }
    if (parts.contains("tick")) {
      ticks(bundled);
    }
    if (parts.contains("release")) {
      ReleaseComparison.print(System.getProperty("benchmarks.release"));
    }
    if (parts.contains("generation")) {
      generation(given);
    }
  }

  /** Each figure is the best of its turns, apart from the simulation's range. */
  private static void ticks(List<Subject> walkers) {
    Table.heading(
        "Robot",
        "p50, ns",
        "p99",
        "p99.99",
        "p50 / Pinocchio's forward dynamics",
        "First tick, ms",
        "warmUp(), ms",
        "Simulation / real time",
        "First run",
        "Step time error, s");
    for (Subject subject : walkers) {
      PeerComparison peers = new PeerComparison(subject);
      List<JsonNode> pinocchio = new ArrayList<>();
      List<JsonNode> probes = new ArrayList<>();
      for (int turn = 0; turn < Jmh.TURNS; turn++) {
        pinocchio.add(peers.pinocchio());
        probes.add(Programs.java(TickProbe.class, subject.label()));
      }
      double median = over(probes, "p50").getMin();
      DoubleSummaryStatistics speed = over(probes, "realTime");
      Table.row(
          subject.label(),
          Table.number(median, 0),
          Table.number(over(probes, "p99").getMin(), 0),
          Table.number(over(probes, "p9999").getMin(), 0),
          Table.number(median / over(pinocchio, "forwardDynamics").getMin(), 2),
          Table.number(over(probes, "first").getMin() / 1e6, 1),
          Table.number(over(probes, "warmUp").getMin() / 1e6, 0),
          Table.number(speed.getMin(), 0) + "–" + Table.number(speed.getMax(), 0) + "×",
          Table.number(over(probes, "firstWalk").getMax(), 0) + "×",
          String.format(Locale.ROOT, "%.0e", over(probes, "stepTimeError").getMax()));
    }
  }

  private static DoubleSummaryStatistics over(List<JsonNode> turns, String key) {
    return turns.stream().mapToDouble(turn -> turn.required(key).asDouble()).summaryStatistics();
  }

  private static void generation(List<Subject> given) {
    List<Subject> subjects =
        new ArrayList<>(List.of(new Subject(MODELS.resolve("seven-link-slip.yaml"), Base.PLANAR)));
    subjects.addAll(given);
    for (int joints : new int[] {10, 35, 100}) {
      Path file = Programs.WORK.resolve("tree-" + joints + ".yaml");
      TextFiles.write(file, GenerationProbe.tree(joints));
      subjects.add(new Subject(file, Base.FIXED));
    }
    Table.heading(
        "Robot", "Coordinates", "Source, kB", "Generate, s", "Compile, s", "Heap held, MB");
    for (Subject subject : subjects) {
      JsonNode probe = Programs.java(GenerationProbe.class, subject);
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
