package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.formula.Formula;

/**
 * An entry of {@code outputs}.
 *
 * @param sagittal whether it is a planar walker's, whose pitches are measured in the x–z plane
 */
public record Output(String name, Formula formula, boolean sagittal) {}
