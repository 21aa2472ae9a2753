package gaitsmith.workbench.run;

/** Is shown a run as it goes, so that a long one need not be kept in memory. */
@FunctionalInterface
public interface Follower {
  Follower NOBODY = row -> {};

  /** Takes each tick in 3D, and each sample in the plane. */
  void accept(Row row);

  /** Something begins to go wrong at the next row. */
  default void trouble() {}
}
