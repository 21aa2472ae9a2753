package gaitsmith.workbench.run;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** The torque and the speed of one shaft over a run, in SI units. */
public final class Duty {
  /** A solver meets a limit only to its tolerance, so this share of the limit counts as all. */
  static final double SATURATED = 0.999;

  /** The outline's speeds are rounded up to multiples of this, which bounds its size. */
  private static final double SPEED_QUANTUM = 1 / 64.0;

  private final double limit;
  private final NavigableMap<Double, Double> outline = new TreeMap<>();
  private double peakTorque;
  private double peakTime;
  private double peakSpeed;
  private double peakPower;
  private double squares;
  private double seconds;
  private double timeAtLimit;

  Duty(double limit) {
    this.limit = limit;
  }

  /** Adds a moment that stands for so many seconds. */
  void add(double time, double duration, double torque, double speed) {
    if (!Double.isFinite(torque + speed)) {
      return;
    }
    if (Math.abs(torque) > peakTorque) {
      peakTorque = Math.abs(torque);
      peakTime = time;
    }
    peakSpeed = Math.max(peakSpeed, Math.abs(speed));
    peakPower = Math.max(peakPower, torque * speed);
    squares += duration * torque * torque;
    seconds += duration;
    timeAtLimit += Math.abs(torque) >= SATURATED * limit ? duration : 0;
    extendOutline(SPEED_QUANTUM * Math.ceil(Math.abs(speed) / SPEED_QUANTUM), Math.abs(torque));
  }

  private void extendOutline(double speed, double torque) {
    Map.Entry<Double, Double> faster = outline.ceilingEntry(speed);
    if (faster == null || faster.getValue() < torque) {
      outline.headMap(speed, false).values().removeIf(slower -> slower <= torque);
      outline.put(speed, torque);
    }
  }

  public double peakTorque() {
    return peakTorque;
  }

  /** When the torque was at its peak. */
  public double peakTime() {
    return peakTime;
  }

  /** This is what heats a motor. */
  public double rmsTorque() {
    return seconds > 0 ? Math.sqrt(squares / seconds) : peakTorque;
  }

  public double peakSpeed() {
    return peakSpeed;
  }

  /** The most that the shaft delivered; braking does not count. */
  public double peakPower() {
    return peakPower;
  }

  public double timeAtLimit() {
    return timeAtLimit;
  }

  /** For rising |speed|, the largest |torque| that was needed at that speed or above. */
  public SortedMap<Double, Double> outline() {
    return Collections.unmodifiableSortedMap(outline);
  }
}
