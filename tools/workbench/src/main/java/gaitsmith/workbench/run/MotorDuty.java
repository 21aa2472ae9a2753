package gaitsmith.workbench.run;

/**
 * What one motor did, on both sides of its gear.
 *
 * @param joint the coordinate on which it acts most strongly
 * @param limit of its torque; infinite if it has none
 * @param shaft on the motor's side
 * @param output on the joint's side, with any other motor that drives the joint
 */
public record MotorDuty(String name, String joint, double limit, Duty shaft, Duty output) {}
