package gaitsmith.runtime.snapshot;

/** Something that remembers earlier ticks. */
@FunctionalInterface
public interface Stateful {
  /**
   * Passes everything that it remembers through a snapshot, always in the same order. The one
   * method both saves and restores, so the two cannot disagree:
   *
   * <pre>{@code
   * time = snapshot.exchange(time);
   * snapshot.exchange(velocity); // an array
   * }</pre>
   */
  void exchange(Snapshot snapshot);
}
