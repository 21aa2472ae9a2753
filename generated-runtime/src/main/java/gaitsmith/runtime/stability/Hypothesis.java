package gaitsmith.runtime.stability;

import java.util.List;

/**
 * One assumption of the paper's theorems, as measured on an orbit.
 *
 * @param theorems which of Theorems 1 and 2 assume it
 * @param evidence the figure that decides it, in words
 */
public record Hypothesis(String statement, List<Integer> theorems, boolean holds, String evidence) {
  /** Copies the list. */
  public Hypothesis {
    theorems = List.copyOf(theorems);
  }
}
