package gaitsmith.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import gaitsmith.codegen.internal.MemoryCompiler;
import gaitsmith.codegen.internal.ModelWriter;
import gaitsmith.modeler.text.Location;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** In a fresh JVM: the time and memory that generating and compiling one model take. */
final class GenerationProbe {
  private GenerationProbe() {}

  /** Takes FILE:BASE, and prints JSON. */
  public static void main(String[] args) {
    long start = processNanos();
    Subject subject = Subject.parse(args[0]);
    ModelWriter writer = ModelWriter.of(subject.urdf(), subject.base());
    String source = writer.write();
    long generated = processNanos();
    MemoryCompiler.compile(source, writer.className(), List.of(), Location.of(subject.urdf()));
    long compiled = processNanos();
    long held = heapWhileHolding(writer);
    System.out.println(
        new ObjectMapper()
            .createObjectNode()
            .put("coordinates", subject.describe().coordinates().size())
            .put("sourceBytes", source.length())
            .put("generate", (generated - start) / 1e9)
            .put("compile", (compiled - generated) / 1e9)
            .put("heldBytes", held));
  }

  /** The CPU time of all threads, since the JIT compiler and the collector work beside this one. */
  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  /** The live heap while the writer still holds the whole graph. */
  private static long heapWhileHolding(ModelWriter writer) {
    try {
      System.gc();
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    } finally {
      Reference.reachabilityFence(writer);
    }
  }

  /** A seeded spatial tree of limbs with up to seven joints, as a description with a fixed base. */
  static String tree(int joints) {
    Random random = new Random(joints);
    StringBuilder text = new StringBuilder("format: 1\nlinks:\n  link0: {mass: 1}\n");
    for (int i = 1; i <= joints; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "  link%d: {parent: link%d, joint: joint%d, axis: %s, at: [%.3f, %.3f, -0.3], mass: 2, com: [0.02, %.3f, -0.1], inertia: [0.03, 0.04, 0.02, 0.001, 0.002, 0.003]}%n",
              i,
              i % 7 == 1 ? random.nextInt(Math.min(i, 4)) : i - 1,
              i,
              "xyz".charAt(random.nextInt(3)),
              random.nextDouble(-0.1, 0.1),
              random.nextDouble(-0.1, 0.1),
              random.nextDouble(-0.1, 0.1)));
    }
    return text.toString();
  }
}
