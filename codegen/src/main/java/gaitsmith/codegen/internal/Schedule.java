package gaitsmith.codegen.internal;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Orders a kernel's work as statements, cuts them into chunks that HotSpot compiles well, and gives
 * each value that crosses a cut a slot of the work array, reusing slots.
 */
final class Schedule {
  /** One statement. */
  sealed interface Step {
    /** What it names, stores or passes on. */
    Expr value();
  }

  /** Names a value. */
  record Define(Expr value) implements Step {}

  /** Puts an angle's sine at a slot, and its cosine at the next. */
  record SinCos(Expr value, int slot) implements Step {}

  /** Evaluates all of the gait's curves at a phase. */
  record EvaluateCurves(Expr value) implements Step {}

  /** Writes one entry of an output. */
  record Store(Kernel.Output output, int index) implements Step {
    @Override
    public Expr value() {
      return output.values()[index];
    }
  }

  /** An output with this many zeros is cleared first, and they are not stored one by one. */
  private static final int ZEROS_WORTH_CLEARING = 100;

  private static final int SINCOS_WEIGHT = 20;

  /** Loading or storing a vector inlines about as much code as this many operations. */
  private static final int VECTOR_ACCESS_WEIGHT = 3;

  private final List<Expr> nodes;
  private final Inlining inlining;
  private final Map<Expr, Integer> angleSlots = new HashMap<>();
  private final Map<Expr, Integer> slots = new HashMap<>();
  private final List<Kernel.Output> cleared = new ArrayList<>();
  private final List<List<Step>> chunks = new ArrayList<>();
  private int slotCount;

  /**
   * Schedules the sines and curves first, and the rest in order of creation.
   *
   * @param chunkWeight about this many operations go in a chunk
   * @param lanes whether this is for SIMD code, which clears no output as a whole, and finds a
   *     chunk's sines only after the chunk
   */
  Schedule(Kernel kernel, int chunkWeight, boolean lanes) {
    Expr[] roots = kernel.roots();
    nodes = closure(List.of(roots));
    inlining = new Inlining(nodes, roots);
    Collection<List<Step>> stages = stages(steps(stores(kernel, !lanes)));
    if (lanes) {
      stages.forEach(stage -> cutCountingLoads(stage, chunkWeight));
    } else {
      cutEvenly(stages.stream().flatMap(List::stream).toList(), chunkWeight);
    }
    assignSlots();
  }

  private static List<Expr> closure(List<Expr> roots) {
    return roots.isEmpty() ? List.of() : roots.get(0).graph().closure(roots.toArray(Expr[]::new));
  }

  /** The stores that follow each node. */
  private Map<Expr, List<Step>> stores(Kernel kernel, boolean mayClear) {
    Map<Expr, List<Step>> stores = new HashMap<>();
    for (Kernel.Output output : kernel.outputs()) {
      boolean clear =
          mayClear
              && Arrays.stream(output.values()).filter(value -> value.is(0)).count()
                  >= ZEROS_WORTH_CLEARING;
      if (clear) {
        cleared.add(output);
      }
      for (int i = 0; i < output.values().length; i++) {
        Expr value = output.values()[i];
        if (!(clear && value.is(0))) {
          stores
              .computeIfAbsent(
                  value.isConstant() ? value : value.unsigned(), any -> new ArrayList<>())
              .add(new Store(output, i));
        }
      }
    }
    return stores;
  }

  private List<Step> steps(Map<Expr, List<Step>> stores) {
    List<Step> steps = new ArrayList<>();
    boolean curvesEvaluated = false;
    for (Expr node : nodes) {
      if ((node.op() == Op.SIN || node.op() == Op.COS) && !angleSlots.containsKey(node.left())) {
        angleSlots.put(node.left(), slotCount);
        steps.add(new SinCos(node.left(), slotCount));
        slotCount += 2;
      } else if (node.op() == Op.CURVE && !curvesEvaluated) {
        curvesEvaluated = true;
        steps.add(new EvaluateCurves(node.left()));
      } else if (inlining.isNamed(node)) {
        steps.add(new Define(node));
      }
      steps.addAll(stores.getOrDefault(node, List.of()));
    }
    return steps;
  }

  /**
   * The steps in stages, so that a sine or a curve is used only in a later stage than its
   * argument's. Whatever no such argument needs is in the last.
   */
  private Collection<List<Step>> stages(List<Step> steps) {
    Map<Expr, Integer> depths = new HashMap<>();
    List<Expr> arguments = new ArrayList<>();
    for (Expr node : nodes) {
      int depth =
          node.operands().stream()
              .mapToInt(operand -> depths.getOrDefault(operand, 0))
              .max()
              .orElse(0);
      boolean called = node.op() == Op.SIN || node.op() == Op.COS || node.op() == Op.CURVE;
      depths.put(node, called ? depth + 1 : depth);
      if (called) {
        arguments.add(node.left());
      }
    }
    Set<Expr> early = new HashSet<>(closure(arguments));
    Map<Integer, List<Step>> stages = new TreeMap<>();
    for (Step step : steps) {
      boolean last = step instanceof Store || !early.contains(step.value());
      int stage = last ? Integer.MAX_VALUE : depths.getOrDefault(step.value(), 0);
      stages.computeIfAbsent(stage, any -> new ArrayList<>()).add(step);
    }
    return stages.values();
  }

  private void cutEvenly(List<Step> steps, int chunkWeight) {
    int total = steps.stream().mapToInt(this::weight).sum();
    int even = total / (total / chunkWeight + 1) + 1;
    int weight = even;
    for (Step step : steps) {
      if (weight >= even) {
        chunks.add(new ArrayList<>());
        weight = 0;
      }
      chunks.get(chunks.size() - 1).add(step);
      weight += weight(step);
    }
  }

  /** Counts each value's first load in a chunk, and supposes that every named one is stored. */
  private void cutCountingLoads(List<Step> steps, int chunkWeight) {
    Set<Expr> held = new HashSet<>();
    int weight = chunkWeight;
    for (Step step : steps) {
      if (weight >= chunkWeight) {
        chunks.add(new ArrayList<>());
        held.clear();
        weight = 0;
      }
      chunks.get(chunks.size() - 1).add(step);
      List<Expr> reads = new ArrayList<>();
      forEachRead(step, reads::add);
      for (Expr read : reads) {
        weight += read.isConstant() ? 1 : held.add(read) ? VECTOR_ACCESS_WEIGHT : 0;
      }
      held.add(step.value());
      weight += VECTOR_ACCESS_WEIGHT + (step instanceof SinCos ? 0 : weight(step));
    }
  }

  private int weight(Step step) {
    Expr value = step.value().unsigned();
    if (step instanceof Store) {
      return 1 + (inlining.isInlined(value) ? inlining.size(value) : 0);
    }
    return step instanceof Define ? inlining.size(value) : SINCOS_WEIGHT;
  }

  private void assignSlots() {
    Map<Expr, Integer> lastChunk = new HashMap<>();
    for (int c = 0; c < chunks.size(); c++) {
      int chunk = c;
      chunks.get(c).forEach(step -> forEachRead(step, node -> lastChunk.put(node, chunk)));
    }
    PriorityQueue<Integer> free = new PriorityQueue<>();
    Map<Integer, List<Integer>> freedAfter = new HashMap<>();
    for (int c = 0; c < chunks.size(); c++) {
      for (Step step : chunks.get(c)) {
        if (step instanceof Define define && lastChunk.getOrDefault(define.value(), c) > c) {
          int slot = free.isEmpty() ? slotCount++ : free.remove();
          slots.put(define.value(), slot);
          freedAfter
              .computeIfAbsent(lastChunk.get(define.value()), any -> new ArrayList<>())
              .add(slot);
        }
      }
      free.addAll(freedAfter.getOrDefault(c, List.of()));
    }
  }

  private void forEachRead(Step step, Consumer<Expr> reader) {
    List<Expr> read = step instanceof Define ? step.value().operands() : List.of(step.value());
    read.forEach(node -> forEachRead(node, reader));
  }

  private void forEachRead(Expr node, Consumer<Expr> reader) {
    if (node.op() == Op.NEGATE || inlining.isInlined(node)) {
      node.operands().forEach(operand -> forEachRead(operand, reader));
    } else {
      reader.accept(node);
    }
  }

  List<List<Step>> chunks() {
    return chunks;
  }

  /** The outputs that must be filled with zeros first. */
  List<Kernel.Output> cleared() {
    return cleared;
  }

  boolean isInlined(Expr node) {
    return inlining.isInlined(node);
  }

  /** Where a value waits for later chunks; −1 if none needs it. */
  int slot(Expr node) {
    if (node.op() == Op.SIN || node.op() == Op.COS) {
      return angleSlots.getOrDefault(node.left(), 0) + (node.op() == Op.COS ? 1 : 0);
    }
    return slots.getOrDefault(node, -1);
  }

  int slotCount() {
    return slotCount;
  }

  int operations() {
    return inlining.operations();
  }

  int angles() {
    return angleSlots.size();
  }
}
