package gaitsmith.modeler.internal.mechanism;

import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import java.util.function.IntFunction;

/** A vector of expressions. Axes are numbered 0, 1 and 2, and wrap round. */
public record Vec3(Expr x, Expr y, Expr z) {
  public static Vec3 of(IntFunction<Expr> component) {
    return new Vec3(component.apply(0), component.apply(1), component.apply(2));
  }

  public static Vec3 constant(Graph graph, double... values) {
    return of(i -> graph.constant(values[i]));
  }

  public static Vec3 zero(Graph graph) {
    return constant(graph, 0, 0, 0);
  }

  /** length · the unit vector of an axis. */
  public static Vec3 along(int axis, Expr length) {
    return of(i -> i == axis % 3 ? length : length.graph().zero());
  }

  public Expr get(int axis) {
    return axis % 3 == 0 ? x : axis % 3 == 1 ? y : z;
  }

  public Vec3 plus(Vec3 other) {
    return of(i -> get(i).plus(other.get(i)));
  }

  public Vec3 minus(Vec3 other) {
    return of(i -> get(i).minus(other.get(i)));
  }

  public Vec3 times(Expr factor) {
    return of(i -> get(i).times(factor));
  }

  public Vec3 times(double factor) {
    return of(i -> get(i).times(factor));
  }

  public Expr dot(Vec3 other) {
    return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
  }

  public Vec3 cross(Vec3 other) {
    return of(i -> get(i + 1).times(other.get(i + 2)).minus(get(i + 2).times(other.get(i + 1))));
  }

  public Expr[] toArray() {
    return new Expr[] {x, y, z};
  }
}
