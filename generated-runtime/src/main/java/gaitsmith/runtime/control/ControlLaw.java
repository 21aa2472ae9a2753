package gaitsmith.runtime.control;

import java.util.Optional;

/** Which rows the controller enforces. */
public enum ControlLaw {
  /** The paper's law: the slip row and m − 1 outputs. */
  COMBINED,
  /** Classical hybrid zero dynamics: m outputs. */
  CLASSICAL,
  /** The paper's Proposition 1: the slip row alone, with u along Msᵀ. */
  SLIP_ONLY,
  /** The paper's "open loop": the outputs alone, with the torques of least norm. */
  SLIP_OFF;

  public boolean enforcesSlip() {
    return this == COMBINED || this == SLIP_ONLY;
  }

  public boolean enforcesOutputs() {
    return this != SLIP_ONLY;
  }

  /** Why this law does not fit a walker of these sizes, if it does not. */
  public Optional<String> misfit(int actuators, int outputs, boolean hasSlipRow) {
    if (enforcesSlip() && !hasSlipRow) {
      return Optional.of("this control law needs a slip constraint, and there is none");
    }
    int wanted = this == COMBINED ? actuators - 1 : actuators;
    boolean fits =
        switch (this) {
          case COMBINED, CLASSICAL -> outputs == wanted;
          case SLIP_OFF -> outputs <= wanted;
          case SLIP_ONLY -> actuators > 0;
        };
    String need = this == COMBINED ? " actuators and a slip row need " : " actuators need ";
    return fits
        ? Optional.empty()
        : Optional.of(actuators + need + wanted + " outputs, but there are " + outputs);
  }
}
