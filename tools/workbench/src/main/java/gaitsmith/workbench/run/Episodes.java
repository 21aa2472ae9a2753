package gaitsmith.workbench.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Supplier;

/** The times at which one condition holds, as episodes. Only the last few are kept. */
final class Episodes {
  private static final int KEPT = 16;

  private record Episode(Incident start, double end) {}

  /** Seconds without the condition that end an episode. */
  private final double pause;

  private final Deque<Episode> episodes = new ArrayDeque<>();

  Episodes(double pause) {
    this.pause = pause;
  }

  /** The condition holds at this time. The words are asked for only if an episode begins. */
  void observe(double time, Supplier<String> what) {
    boolean goesOn = !episodes.isEmpty() && time - episodes.getLast().end() <= pause;
    episodes.addLast(
        new Episode(goesOn ? episodes.removeLast().start() : new Incident(time, what.get()), time));
    if (episodes.size() > KEPT) {
      episodes.removeFirst();
    }
  }

  /** The start of the first episode that was not over by this time. */
  Optional<Incident> since(double time) {
    return episodes.stream()
        .filter(episode -> episode.end() >= time)
        .findFirst()
        .map(Episode::start);
  }
}
