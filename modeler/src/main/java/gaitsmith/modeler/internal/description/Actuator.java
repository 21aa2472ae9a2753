package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.formula.Formula;

/**
 * A motor that turns through gear · drives, where drives is linear in the coordinates.
 *
 * @param rotorInertia at the motor's shaft
 * @param torqueLimit at the motor's shaft; infinite if there is none
 */
public record Actuator(
    String name, Formula drives, Formula gear, Formula rotorInertia, double torqueLimit) {}
