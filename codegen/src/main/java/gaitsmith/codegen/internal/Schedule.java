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
  sealed interface Step {}

  /** Names a value. */
  record Define(Expr node) implements Step {}

  /** Puts an angle's sine at a slot, and its cosine at the next. */
  record SinCos(Expr angle, int slot) implements Step {}

  /** Evaluates all of the gait's curves. */
  record EvaluateCurves(Expr phase) implements Step {}

  /** Writes one entry of an output. */
  record Store(Kernel.Output output, int index) implements Step {
    Expr value() {
      return output.values()[index];
    }
  }

  /** An output with this many zeros is cleared first, and they are not stored one by one. */
  private static final int ZEROS_WORTH_CLEARING = 24;

  /** A value that is used once, this soon after it is made, is written where it is used. */
  private static final int INLINE_DISTANCE = 24;

  private static final int LARGEST_EXPRESSION = 8;
  private static final int SINCOS_WEIGHT = 20;

  private final List<Expr> nodes;
  private final Set<Expr> inlined = new HashSet<>();
  private final Map<Expr, Integer> sizes = new HashMap<>();
  private final Map<Expr, Integer> angleSlots = new HashMap<>();
  private final Map<Expr, Integer> slots = new HashMap<>();
  private final List<Kernel.Output> cleared = new ArrayList<>();
  private final List<List<Step>> chunks = new ArrayList<>();
  private int slotCount;

  /**
   * Schedules in order of creation.
   *
   * @param chunkWeight about this many operations go in a chunk
   * @param lanes whether this is for SIMD code, which clears no output as a whole, and finds a
   *     chunk's sines only after the chunk
   */
  Schedule(Kernel kernel, int chunkWeight, boolean lanes) {
    Expr[] roots = kernel.roots();
    nodes = roots.length == 0 ? List.of() : roots[0].graph().closure(roots);
    chooseInlined(roots);
    List<Step> steps = steps(kernel, !lanes);
    for (List<Step> stage : lanes ? bySines(steps) : List.of(steps)) {
      cut(stage, chunkWeight);
    }
    assignSlots();
  }

  /** Whether a node is arithmetic that some statement must carry out. */
  private static boolean isComputed(Expr node) {
    return switch (node.op()) {
      case CONSTANT, INPUT, NEGATE, SIN, COS, CURVE -> false;
      default -> true;
    };
  }

  private void chooseInlined(Expr[] roots) {
    Map<Expr, Integer> uses = new HashMap<>();
    Map<Expr, Integer> places = new HashMap<>();
    for (Expr node : nodes) {
      places.put(node, places.size());
      if (node.op() != Op.NEGATE) {
        node.operands()
            .forEach(
                operand -> uses.merge(operand.unsigned(), isComputed(node) ? 1 : 2, Integer::sum));
      }
    }
    Arrays.stream(roots).forEach(root -> uses.merge(root.unsigned(), 1, Integer::sum));
    for (Expr node : nodes) {
      if (!isComputed(node)) {
        continue;
      }
      int size = 1;
      for (Expr signed : node.operands()) {
        Expr operand = signed.unsigned();
        int own = sizes.getOrDefault(operand, LARGEST_EXPRESSION);
        boolean near =
            places.getOrDefault(node, 0) - places.getOrDefault(operand, 0) <= INLINE_DISTANCE;
        if (uses.getOrDefault(operand, 0) == 1 && near && size + own <= LARGEST_EXPRESSION) {
          inlined.add(operand);
          size += own;
        }
      }
      sizes.put(node, size);
    }
    Arrays.stream(roots)
        .map(Expr::unsigned)
        .filter(root -> isComputed(root) && uses.getOrDefault(root, 0) == 1)
        .forEach(inlined::add);
  }

  private List<Step> steps(Kernel kernel, boolean mayClear) {
    List<Step> steps = new ArrayList<>();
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
    boolean curvesEvaluated = false;
    for (Expr node : nodes) {
      if ((node.op() == Op.SIN || node.op() == Op.COS) && !angleSlots.containsKey(node.left())) {
        angleSlots.put(node.left(), slotCount);
        steps.add(new SinCos(node.left(), slotCount));
        slotCount += 2;
      } else if (node.op() == Op.CURVE && !curvesEvaluated) {
        curvesEvaluated = true;
        steps.add(new EvaluateCurves(node.left()));
      } else if (isComputed(node) && !inlined.contains(node)) {
        steps.add(new Define(node));
      }
      steps.addAll(stores.getOrDefault(node, List.of()));
    }
    return steps;
  }

  /** The steps in stages, so that a sine is used only in a later stage than its angle's. */
  private Collection<List<Step>> bySines(List<Step> steps) {
    Map<Expr, Integer> depths = new HashMap<>();
    for (Expr node : nodes) {
      int depth =
          node.operands().stream()
              .mapToInt(operand -> depths.getOrDefault(operand, 0))
              .max()
              .orElse(0);
      depths.put(node, depth + (node.op() == Op.SIN || node.op() == Op.COS ? 1 : 0));
    }
    Set<Expr> early =
        new HashSet<>(nodes.get(0).graph().closure(angleSlots.keySet().toArray(Expr[]::new)));
    Map<Integer, List<Step>> stages = new TreeMap<>();
    for (Step step : steps) {
      Expr node =
          step instanceof SinCos sinCos
              ? sinCos.angle()
              : step instanceof Define define ? define.node() : null;
      int stage =
          node != null && early.contains(node) ? depths.getOrDefault(node, 0) : Integer.MAX_VALUE;
      stages.computeIfAbsent(stage, any -> new ArrayList<>()).add(step);
    }
    return stages.values();
  }

  private void cut(List<Step> steps, int chunkWeight) {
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

  private int weight(Step step) {
    if (step instanceof Define define) {
      return sizes.getOrDefault(define.node(), 1);
    }
    if (step instanceof Store store) {
      Expr value = store.value().unsigned();
      return 1 + (inlined.contains(value) ? sizes.getOrDefault(value, 0) : 0);
    }
    return SINCOS_WEIGHT;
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
        if (step instanceof Define define && lastChunk.getOrDefault(define.node(), c) > c) {
          int slot = free.isEmpty() ? slotCount++ : free.remove();
          slots.put(define.node(), slot);
          freedAfter
              .computeIfAbsent(lastChunk.get(define.node()), any -> new ArrayList<>())
              .add(slot);
        }
      }
      free.addAll(freedAfter.getOrDefault(c, List.of()));
    }
  }

  private void forEachRead(Step step, Consumer<Expr> reader) {
    if (step instanceof Define define) {
      define.node().operands().forEach(operand -> forEachRead(operand, reader));
    } else if (step instanceof Store store) {
      forEachRead(store.value(), reader);
    } else {
      forEachRead(
          step instanceof SinCos sinCos ? sinCos.angle() : ((EvaluateCurves) step).phase(), reader);
    }
  }

  private void forEachRead(Expr node, Consumer<Expr> reader) {
    if (node.op() == Op.NEGATE || inlined.contains(node)) {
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
    return inlined.contains(node);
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

  /** Additions, multiplications, divisions and functions other than sine and cosine. */
  int operations() {
    return sizes.size();
  }

  int angles() {
    return angleSlots.size();
  }
}
