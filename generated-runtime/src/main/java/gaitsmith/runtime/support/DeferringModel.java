package gaitsmith.runtime.support;

import gaitsmith.runtime.model.Frame;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A 3D walker that is compiled at run time with only what its controller and simulator need, which
 * is about a third of its code. The other methods go to the whole class, which is compiled when one
 * of them is first called.
 */
public abstract class DeferringModel extends GeneratedWholeBody {
  private @Nullable Supplier<GeneratedModel> source;
  private @Nullable GeneratedModel whole;

  /** Takes the names, and the parameters' values in the description. */
  protected DeferringModel(
      String name,
      List<String> coordinates,
      List<String> actuators,
      List<String> frames,
      List<String> parameters,
      double[] values,
      boolean floating,
      List<Output> outputs) {
    super(name, coordinates, actuators, frames, parameters, values, floating, outputs);
  }

  /** Takes what gives this model, and each of its copies, an instance of the whole class. */
  public final void deferTo(Supplier<GeneratedModel> instances) {
    source = instances;
  }

  private GeneratedModel whole() {
    if (whole == null) {
      whole = withSameParameters(Objects.requireNonNull(source).get());
    }
    return whole;
  }

  @Override
  final void follow(GeneratedModel original) {
    super.follow(original);
    source = ((DeferringModel) original).source;
  }

  @Override
  final void retune() {
    super.retune();
    if (whole != null) {
      withSameParameters(whole);
    }
  }

  @Override
  public final void massMatrix(double[] q, double[] mass) {
    whole().massMatrix(q, mass);
  }

  @Override
  public final void coriolisMatrix(double[] q, double[] v, double[] coriolis) {
    whole().coriolisMatrix(q, v, coriolis);
  }

  @Override
  public final void gravityForces(double[] q, double[] gravity) {
    whole().gravityForces(q, gravity);
  }

  @Override
  public final void inverseDynamics(double[] q, double[] v, double[] a, double[] tau) {
    whole().inverseDynamics(q, v, a, tau);
  }

  @Override
  public final void forwardDynamics(double[] q, double[] v, double[] tau, double[] a) {
    whole().forwardDynamics(q, v, tau, a);
  }

  @Override
  public final void energy(double[] q, double[] v, double[] energy) {
    whole().energy(q, v, energy);
  }

  @Override
  public final void centreOfMass(double[] q, double[] centre) {
    whole().centreOfMass(q, centre);
  }

  @Override
  public final Frame frame(String name) {
    return whole().frame(name);
  }
}
