package gaitsmith.runtime.sim.spatial;

/**
 * How a robot followed one command: the mean velocity of its centre of mass, in its own heading.
 * The first 7.5 / ω seconds are left out, which is 2 s for a centre of mass 0.7 m high, unless the
 * command lasted less than one and a half times that.
 *
 * @param start when the command began, in seconds
 * @param seconds how long it was in force
 * @param settled whether the first seconds were left out
 */
public record Progress(
    Command command,
    double start,
    double seconds,
    boolean settled,
    double forward,
    double leftward,
    double turnRate) {}
