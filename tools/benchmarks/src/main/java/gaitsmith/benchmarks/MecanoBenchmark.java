package gaitsmith.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import us.ihmc.mecano.algorithms.CompositeRigidBodyMassMatrixCalculator;
import us.ihmc.mecano.algorithms.ForwardDynamicsCalculator;
import us.ihmc.mecano.algorithms.InverseDynamicsCalculator;
import us.ihmc.mecano.multiBodySystem.interfaces.JointBasics;
import us.ihmc.mecano.multiBodySystem.interfaces.MultiBodySystemBasics;
import us.ihmc.mecano.multiBodySystem.interfaces.OneDoFJointBasics;
import us.ihmc.mecano.multiBodySystem.interfaces.SixDoFJointBasics;

/** Mecano, from arrays to result: setting the joints and updating the frames are timed too. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class MecanoBenchmark {
  private static final List<String> FLOATING =
      List.of("base_roll", "base_pitch", "base_yaw", "base_x", "base_y", "base_z");

  @Param("")
  public String subject;

  private MultiBodySystemBasics system;
  private JointBasics[] joints;
  private CompositeRigidBodyMassMatrixCalculator mass;
  private InverseDynamicsCalculator inverse;
  private ForwardDynamicsCalculator forward;
  private Inputs inputs;
  private DMatrixRMaj third;
  private final List<String> names = new ArrayList<>();

  @Setup
  public void prepare() {
    system =
        MultiBodySystemBasics.toMultiBodySystemBasics(
            MecanoRobot.build(Subject.parse(subject).describe().robot()));
    joints =
        system.getJointMatrixIndexProvider().getIndexedJointsInOrder().toArray(JointBasics[]::new);
    Arrays.stream(joints)
        .forEach(
            joint ->
                names.addAll(
                    joint instanceof SixDoFJointBasics ? FLOATING : List.of(joint.getName())));
    mass = new CompositeRigidBodyMassMatrixCalculator(system);
    inverse = new InverseDynamicsCalculator(system);
    forward = new ForwardDynamicsCalculator(system);
    inverse.setGravitationalAcceleration(-9.81);
    forward.setGravitationalAcceleration(-9.81);
    inputs = new Inputs(names.size());
    third = new DMatrixRMaj(names.size(), 1);
  }

  private void set(double[] q, double[] v, double[] other) {
    int at = 0;
    for (JointBasics joint : joints) {
      if (joint instanceof SixDoFJointBasics base) {
        base.getJointPose().getOrientation().setRotationVector(q[0], q[1], q[2]);
        base.getJointPose().getPosition().set(3, q);
        base.getJointTwist().set(v);
      } else {
        ((OneDoFJointBasics) joint).setQ(q[at]);
        ((OneDoFJointBasics) joint).setQd(v[at]);
      }
      at += joint.getDegreesOfFreedom();
    }
    third.data = other;
    system.getRootBody().updateFramesRecursively();
  }

  @Benchmark
  public DMatrixRMaj massMatrix() {
    set(inputs.nextQ(), inputs.v(), inputs.third());
    mass.reset();
    return mass.getMassMatrix();
  }

  @Benchmark
  public DMatrixRMaj inverseDynamics() {
    set(inputs.nextQ(), inputs.v(), inputs.third());
    inverse.compute(third);
    return inverse.getJointTauMatrix();
  }

  @Benchmark
  public DMatrixRMaj forwardDynamics() {
    set(inputs.nextQ(), inputs.v(), inputs.third());
    forward.compute(third);
    return forward.getJointAccelerationMatrix();
  }

  /** D, τ and q̈ at a state (q, v, a, τ) whose entries follow {@code coordinates}. */
  double[] values(List<String> coordinates, double[][] state) {
    int[] order = coordinates.stream().mapToInt(names::indexOf).toArray();
    double[][] own =
        Arrays.stream(state)
            .map(x -> names.stream().mapToDouble(name -> x[coordinates.indexOf(name)]).toArray())
            .toArray(double[][]::new);
    set(own[0], own[1], own[2]);
    mass.reset();
    inverse.compute(third);
    third.data = own[3];
    forward.compute(third);
    DoubleStream.Builder values = DoubleStream.builder();
    Arrays.stream(order)
        .forEach(
            i -> Arrays.stream(order).forEach(j -> values.add(mass.getMassMatrix().get(i, j))));
    Arrays.stream(order).forEach(i -> values.add(inverse.getJointTauMatrix().get(i)));
    Arrays.stream(order).forEach(i -> values.add(forward.getJointAccelerationMatrix().get(i)));
    return values.build().toArray();
  }
}
