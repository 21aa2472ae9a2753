package gaitsmith.report.internal.motion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Of a long sequence, the two ends and what surrounds a few chosen places. */
final class Excerpt<T> {
  /** Why a place is chosen. Only the first of each kind is. */
  enum Reason {
    PUSH,
    TROUBLE
  }

  private final int atEachEnd;
  private final Map<Reason, Long> chosen = new EnumMap<>(Reason.class);
  private final Deque<T> recent = new ArrayDeque<>();
  private final List<List<T>> stretches = new ArrayList<>();
  private long count;
  private boolean inGap = true;

  Excerpt(int atEachEnd) {
    this.atEachEnd = atEachEnd;
  }

  /** Keeps the next item, and a tenth of an end's worth on either side of it. */
  void keepAround(Reason reason) {
    chosen.putIfAbsent(reason, count);
  }

  void add(T item) {
    recent.addLast(item);
    count++;
    if (recent.size() > atEachEnd) {
      long index = count - recent.size();
      T oldest = recent.removeFirst();
      if (index < atEachEnd
          || chosen.values().stream().anyMatch(at -> Math.abs(at - index) <= atEachEnd / 10)) {
        keep(oldest);
      } else {
        inGap = true;
      }
    }
  }

  private void keep(T item) {
    if (inGap) {
      stretches.add(new ArrayList<>());
      inGap = false;
    }
    stretches.get(stretches.size() - 1).add(item);
  }

  /** Ends the sequence, and gives the stretches between its gaps. */
  List<List<T>> finish() {
    recent.forEach(this::keep);
    recent.clear();
    return stretches;
  }
}
