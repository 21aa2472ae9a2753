package gaitsmith.design;

import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.stability.StabilityReport;

/**
 * A gait that the simulator has walked and the return map has found stable.
 *
 * @param setup the one that was given, with the gait, its start state, and the terrain's first
 *     floor as the design floor
 * @param report the analysis of its orbit, as {@link gaitsmith.runtime.stability.Stability} gives
 *     it
 */
public record Design(Setup setup, StabilityReport report) {}
