package gaitsmith.runtime.plan;

import java.util.List;

/** Why a robot that sees the ground will go no further. */
public enum Obstacle {
  NONE(""),
  RISE("the ground ahead rises by more than it can step up"),
  DROP("the ground ahead drops by more than it can step down"),
  ROUGH("there is no room for a sole within a step"),
  UNSEEN("the ground ahead has not been seen");

  static final List<Obstacle> ALL = List.of(values());

  private final String words;

  Obstacle(String words) {
    this.words = words;
  }

  /** The reason, for a person. */
  public String words() {
    return words;
  }
}
