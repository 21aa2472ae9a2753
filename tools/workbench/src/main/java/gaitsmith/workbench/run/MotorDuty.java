package gaitsmith.workbench.run;

/**
 * What one motor did, on both sides of its gear.
 *
 * @param joint the coordinate on which it acts most strongly
 * @param limit of its torque; infinite if it has none
 * @param speedLimit of its shaft, which follows from its joint's; likewise
 * @param shaft on the motor's side
 * @param output on the joint's side, with any other motor that drives the joint
 */
public record MotorDuty(
    String name, String joint, double limit, double speedLimit, Duty shaft, Duty output) {}
