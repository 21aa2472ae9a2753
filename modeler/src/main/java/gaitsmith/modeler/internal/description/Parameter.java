package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.formula.Formula;

/**
 * A named number.
 *
 * @param formula may use the parameters before it
 * @param value the formula's value with every tunable parameter as the description gives it
 * @param tunable whether it can be set at run time
 */
public record Parameter(String name, Formula formula, double value, boolean tunable) {}
