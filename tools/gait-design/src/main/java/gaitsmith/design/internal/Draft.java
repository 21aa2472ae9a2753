package gaitsmith.design.internal;

/**
 * The step that an optimisation starts from, by the points of its {@link Grid}.
 *
 * @param poses with the stance foot at the origin
 * @param paces θ̇ over its mean
 * @param slips the foot's velocity along the floor, over the walking speed
 * @param degree how high a degree of each curve is taken from it
 */
record Draft(double[][] poses, double[] paces, double[] slips, int degree) {
  /** What draws one. */
  @FunctionalInterface
  interface Source {
    Draft draw(Grid grid, Plan plan);
  }
}
