package gaitsmith.design;

import java.util.List;

/** No attempt ended in a gait that passes every check. One may still exist: the search is local. */
public final class NoGaitException extends Exception {
  private static final long serialVersionUID = 1;

  private final String[] unmet;

  NoGaitException(List<String> unmet) {
    super("no gait was found; the nearest attempt could not meet: " + String.join("; ", unmet));
    this.unmet = unmet.toArray(String[]::new);
  }

  /** In words, the conditions that the nearest attempt missed, limits before equations. */
  public List<String> unmet() {
    return List.of(unmet);
  }
}
