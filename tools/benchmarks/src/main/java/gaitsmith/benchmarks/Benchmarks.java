package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Runs the chosen benchmarks, and prints each as a Markdown table. */
final class Benchmarks {
  private static final List<String> PARTS = List.of("peers", "batch", "tick", "generation");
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
      heading("Robot", "Function", "Gaitsmith, ns", "Bytes", "Pinocchio", "CasADi's C", "Mecano");
      subjects.forEach(subject -> new PeerComparison(subject).print());
    }
    if (parts.contains("batch")) {
      heading("Robot", "Function", "Single call, ns", "Batch on one core", "Bytes", "On two cores");
      subjects.forEach(Benchmarks::batch);
    }
    if (parts.contains("tick")) {
      heading(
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
      bundled.forEach(Benchmarks::tick);
    }
    if (parts.contains("generation")) {
      heading("Robot", "Coordinates", "Source, kB", "Generate, s", "Compile, s", "Heap held, MB");
      generation(given);
    }
  }

  private static void heading(String... columns) {
    System.out.println(
        "\n| " + String.join(" | ", columns) + " |\n|" + " --- |".repeat(columns.length));
  }

  private static void batch(Subject subject) {
    int size = subject.describe().robot().coordinates().size();
    int warmUp = 2 + size * size / 50;
    for (String function : PeerComparison.FUNCTIONS) {
      double single =
          Jmh.run(GeneratedBenchmark.class, function, 2 + size / 10, Map.of("subject", subject))
              .nanos();
      Jmh.Cost one =
          Jmh.run(BatchBenchmark.class, function, warmUp, Map.of("subject", subject, "threads", 1));
      Jmh.Cost two =
          Jmh.run(
              BatchBenchmark.class, function, warmUp + 2, Map.of("subject", subject, "threads", 2));
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.0f | %.0f (%.1f×) | %.0f | %.0f (%.1f×) |%n",
          subject.label(),
          function,
          single,
          one.nanos(),
          single / one.nanos(),
          one.bytes(),
          two.nanos(),
          single / two.nanos());
    }
  }

  private static void tick(Subject subject) {
    double pinocchio = new PeerComparison(subject).pinocchio().path("forwardDynamics").asDouble();
    JsonNode probe = Programs.java(TickProbe.class, subject.label());
    ToDoubleFunction<String> figure = key -> probe.path(key).asDouble();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.0f | %.0f | %.2f | %.2f | %.0f | %.0f× | %.0f× | %.0e |%n",
        subject.label(),
        figure.applyAsDouble("p50"),
        figure.applyAsDouble("p99"),
        figure.applyAsDouble("p9999"),
        figure.applyAsDouble("p50") / pinocchio,
        figure.applyAsDouble("first") / 1e6,
        figure.applyAsDouble("warmUp") / 1e6,
        figure.applyAsDouble("realTime"),
        figure.applyAsDouble("firstWalk"),
        figure.applyAsDouble("stepTimeError"));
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
    for (Subject subject : subjects) {
      JsonNode probe = Programs.java(GenerationProbe.class, subject);
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %.0f | %.1f | %.1f | %.0f |%n",
          subject.label().replace(".yaml", ""),
          probe.path("coordinates").asInt(),
          probe.path("sourceBytes").asDouble() / 1e3,
          probe.path("generate").asDouble(),
          probe.path("compile").asDouble(),
          probe.path("heldBytes").asDouble() / 1e6);
    }
  }
}
