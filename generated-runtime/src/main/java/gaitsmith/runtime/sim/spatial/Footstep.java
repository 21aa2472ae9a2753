package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Leg;

/**
 * A foot's landing, after it has been off the floor.
 *
 * @param number the first is 1
 * @param landed seconds since the start
 * @param time seconds since the last landing or, after a pause on both feet, since it lifted
 * @param length how far ahead of the other foot it landed, along the trunk's heading, in metres
 * @param width how far to its own side of the other foot
 * @param x where the middle of the sole landed
 * @param heading the sole's direction, in radians
 */
public record Footstep(
    int number,
    Leg leg,
    double landed,
    double time,
    double length,
    double width,
    double x,
    double y,
    double heading) {}
