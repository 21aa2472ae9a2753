package gaitsmith.runtime.support;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.SingularMassMatrixException;
import java.util.List;

/** What all generated classes share: names, tunable parameters and argument checks. */
public abstract class GeneratedModel implements RobotModel {
  /** The revision of the contract between generated code and this runtime. */
  public static final int CONTRACT = 3;

  /** The tunable parameters, in the order of {@link #parameters}. */
  protected final double[] tunables;

  private final String name;
  private final List<String> coordinates;
  private final List<String> actuators;
  private final List<String> frames;
  private final List<String> parameters;

  /** Takes the names, and the parameters' values in the description. */
  protected GeneratedModel(
      String name,
      List<String> coordinates,
      List<String> actuators,
      List<String> frames,
      List<String> parameters,
      double[] values) {
    this.name = name;
    this.coordinates = coordinates;
    this.actuators = actuators;
    this.frames = frames;
    this.parameters = parameters;
    this.tunables = values;
  }

  /** A generated class calls this first. Its signature is the same in every release. */
  protected static void requireContract(int contract, String generatedClass) {
    if (contract != CONTRACT) {
      throw new LinkageError(
          generatedClass
              + " was generated for revision "
              + contract
              + " of the Gaitsmith runtime, but the generated-runtime on the class path is revision "
              + CONTRACT
              + ". Use the same version of Gaitsmith to generate and to run.");
    }
  }

  /** Recomputes whatever depends on the tunable parameters alone. */
  protected abstract void updateConstants();

  /** The masses and moments of inertia that depend on tunable parameters. */
  protected abstract double[] tunableMasses();

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final List<String> coordinates() {
    return coordinates;
  }

  @Override
  public final List<String> actuators() {
    return actuators;
  }

  @Override
  public final List<String> frames() {
    return frames;
  }

  @Override
  public final List<String> parameters() {
    return parameters;
  }

  @Override
  public final double parameter(String name) {
    return tunables[indexOf("tunable parameter", name, parameters)];
  }

  @Override
  public final void setParameter(String name, double value) {
    int index = indexOf("tunable parameter", name, parameters);
    double before = tunables[index];
    tunables[index] = value;
    if (!Double.isFinite(value) || !noMassIsNegative()) {
      tunables[index] = before;
      throw new IllegalArgumentException(
          name + " = " + value + " is not finite, or makes a mass or an inertia negative");
    }
    retune();
  }

  void retune() {
    updateConstants();
  }

  private boolean noMassIsNegative() {
    for (double mass : tunableMasses()) {
      if (!(mass >= 0)) {
        return false;
      }
    }
    return true;
  }

  /** Gives a new instance this one's parameter values. */
  protected final <M extends GeneratedModel> M withSameParameters(M copy) {
    ((GeneratedModel) copy).follow(this);
    return copy;
  }

  void follow(GeneratedModel original) {
    System.arraycopy(original.tunables, 0, tunables, 0, tunables.length);
    updateConstants();
  }

  /** The place of a name in a list, or an exception that lists the known ones. */
  protected static int indexOf(String kind, String name, List<String> names) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException("no " + kind + " '" + name + "'; there are " + names);
    }
    return index;
  }

  /** Refuses an array of the wrong length. */
  protected static void requireLength(String name, double[] array, int length) {
    Vectors.requireLength(name, array, length);
  }

  /** Refuses an output that would overwrite another argument while it is in use. */
  protected static void requireDistinct(String name, double[] output, double[] other) {
    if (output == other) {
      throw new IllegalArgumentException(name + " must not be the same array as another argument");
    }
  }

  /** 1 / pivot, in the factorisation of D. */
  protected final double inversePivot(double pivot, int coordinate) {
    if (pivot == 0) {
      throw singular(coordinate);
    }
    return 1 / pivot;
  }

  /** The exception for a coordinate that moves no mass. */
  protected final SingularMassMatrixException singular(int coordinate) {
    return new SingularMassMatrixException(coordinates.get(coordinate));
  }
}
