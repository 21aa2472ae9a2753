package gaitsmith.benchmarks;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.robot.Tree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import us.ihmc.euclid.matrix.Matrix3D;
import us.ihmc.euclid.referenceFrame.ReferenceFrame;
import us.ihmc.euclid.transform.RigidBodyTransform;
import us.ihmc.euclid.tuple3D.Vector3D;
import us.ihmc.euclid.yawPitchRoll.YawPitchRoll;
import us.ihmc.mecano.multiBodySystem.PrismaticJoint;
import us.ihmc.mecano.multiBodySystem.RevoluteJoint;
import us.ihmc.mecano.multiBodySystem.RigidBody;
import us.ihmc.mecano.multiBodySystem.SixDoFJoint;
import us.ihmc.mecano.multiBodySystem.interfaces.JointBasics;
import us.ihmc.mecano.multiBodySystem.interfaces.RigidBodyBasics;
import us.ihmc.mecano.spatial.SpatialInertia;

/** Builds a robot in Mecano, with fixed joints merged so that they cost it nothing. */
final class MecanoRobot {
  /** A link, and its frame in that of the moving joint which carries it. */
  private record Mounted(String link, RigidBodyTransform pose) {}

  private static final ReferenceFrame WORLD = ReferenceFrame.getWorldFrame();

  private final Tree tree;
  private final Scope numbers = new Scope(new Graph());

  private MecanoRobot(Tree tree) {
    this.tree = tree;
  }

  /** The body that stands for the world. */
  static RigidBodyBasics build(Robot robot) {
    RigidBody world = new RigidBody("world", WORLD);
    JointBasics base = robot.base() == Base.FLOATING ? new SixDoFJoint("base", world) : null;
    if (robot.base() == Base.PLANAR) {
      base = new PrismaticJoint("base_x", world, new Vector3D(), new Vector3D(1, 0, 0));
      base = new PrismaticJoint("base_z", massless(base), new Vector3D(), new Vector3D(0, 0, 1));
      base = new RevoluteJoint("base_pitch", massless(base), new Vector3D(0, 1, 0));
    }
    new MecanoRobot(robot.tree()).attach(robot.tree().root().name(), base, world);
    return world;
  }

  private static RigidBody massless(JointBasics joint) {
    return new RigidBody(joint.getName() + " body", joint, 0, 0, 0, 0, new Vector3D());
  }

  private void attach(String top, @Nullable JointBasics carrier, RigidBodyBasics world) {
    List<Mounted> rigid = new ArrayList<>(List.of(new Mounted(top, new RigidBodyTransform())));
    Map<Joint, RigidBodyTransform> moving = new LinkedHashMap<>();
    for (int i = 0; i < rigid.size(); i++) {
      for (Joint joint : tree.joints()) {
        if (joint.parent().equals(rigid.get(i).link())) {
          RigidBodyTransform pose = moved(rigid.get(i).pose(), joint.origin(), joint.rpy());
          if (joint.moves()) {
            moving.put(joint, pose);
          } else {
            rigid.add(new Mounted(joint.child(), pose));
          }
        }
      }
    }
    RigidBodyBasics body = carrier == null ? world : merged(top, carrier, rigid);
    moving.forEach(
        (joint, pose) -> {
          Vector3D axis = new Vector3D(joint.axis());
          attach(
              joint.child(),
              joint.type() == Joint.Type.REVOLUTE
                  ? new RevoluteJoint(joint.name(), body, pose, axis)
                  : new PrismaticJoint(joint.name(), body, pose, axis),
              world);
        });
  }

  private RigidBody merged(String name, JointBasics carrier, List<Mounted> links) {
    SpatialInertia sum = new SpatialInertia(WORLD, WORLD);
    for (Mounted mounted : links) {
      Link link = tree.link(mounted.link());
      double[] i = values(link.inertia());
      SpatialInertia own =
          new SpatialInertia(
              WORLD,
              WORLD,
              new Matrix3D(i[0], i[3], i[4], i[3], i[1], i[5], i[4], i[5], i[2]),
              numbers.translate(link.mass()).value());
      own.applyTransform(moved(mounted.pose(), link.centre(), link.rpy()));
      sum.add(own);
    }
    Vector3D centre = new Vector3D(sum.getCenterOfMassOffset());
    sum.applyInverseTransform(new RigidBodyTransform(new YawPitchRoll(), centre));
    return new RigidBody(name, carrier, sum.getMomentOfInertia(), sum.getMass(), centre);
  }

  private RigidBodyTransform moved(RigidBodyTransform pose, List<Formula> offset, double[] rpy) {
    RigidBodyTransform result = new RigidBodyTransform(pose);
    result.multiply(
        new RigidBodyTransform(
            new YawPitchRoll(rpy[2], rpy[1], rpy[0]), new Vector3D(values(offset))));
    return result;
  }

  private double[] values(List<Formula> formulas) {
    return formulas.stream().mapToDouble(formula -> numbers.translate(formula).value()).toArray();
  }
}
