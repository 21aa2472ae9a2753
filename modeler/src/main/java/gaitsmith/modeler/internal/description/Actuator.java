package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.text.Location;
import java.util.Optional;

/**
 * A motor that turns through gear · drives, where drives is linear in the coordinates.
 *
 * @param rotorInertia at the motor's shaft
 * @param torqueLimit at the motor's shaft; infinite if there is none
 * @param defect why no walker can use it as the robot's file has it
 */
public record Actuator(
    Location where,
    String name,
    Formula drives,
    Formula gear,
    Formula rotorInertia,
    double torqueLimit,
    Optional<Problem> defect) {}
