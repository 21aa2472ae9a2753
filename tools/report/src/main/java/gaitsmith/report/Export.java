package gaitsmith.report;

/** The kinds of file that can be written beside a report's page. */
public enum Export {
  /** Trajectories, steps and tables. */
  CSV,
  /** Each figure. */
  SVG,
  /** Each animation. */
  GIF,
  /** Every tick of each run, for tools such as Foxglove and PlotJuggler. */
  MCAP,
  /** Adds nothing: the way to ask for the page alone. */
  NONE
}
