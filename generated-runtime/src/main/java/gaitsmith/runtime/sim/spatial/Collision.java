package gaitsmith.runtime.sim.spatial;

/**
 * Two of a robot's links that went into each other in a run.
 *
 * @param time when they first did, in seconds
 * @param depth the most that their capsules ever overlapped, in metres
 */
public record Collision(String link, String otherLink, double time, double depth) {}
