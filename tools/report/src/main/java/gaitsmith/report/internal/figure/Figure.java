package gaitsmith.report.internal.figure;

/** Something with axes. */
public sealed interface Figure permits Plot, HeatMap {
  /** Its file's name, without the ending; unique in a report. */
  String id();

  String title();
}
