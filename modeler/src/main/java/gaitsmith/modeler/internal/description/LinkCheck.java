package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Refuses a negative mass, and warns of an inertia or a length that no real robot has. */
final class LinkCheck {
  /** In metres. A longer offset was probably meant in millimetres or centimetres. */
  private static final double LONGEST = 10;

  private LinkCheck() {}

  static void run(Tree tree, Scope numbers, Problems problems) {
    for (Joint joint : tree.joints()) {
      checkLength("link " + Names.quote(joint.child()), joint.origin(), numbers, problems);
    }
    for (Link link : tree.links().values()) {
      String subject = "link " + Names.quote(link.name());
      checkLength("the centre of mass of " + subject, link.centre(), numbers, problems);
      double mass = numbers.translate(link.mass()).value();
      if (mass < 0) {
        problems.error(link.mass().where(), subject + " has a negative mass, " + mass);
      }
      double[] i =
          link.inertia().stream().mapToDouble(each -> numbers.translate(each).value()).toArray();
      // A real body's second moment, ½ tr(I) − I, is positive semidefinite.
      double half = (i[0] + i[1] + i[2]) / 2 * (1 + 1e-6) + 1e-300;
      DMatrixRMaj moment =
          new DMatrixRMaj(
              3,
              3,
              true,
              half - i[0],
              -i[3],
              -i[4],
              -i[3],
              half - i[1],
              -i[5],
              -i[4],
              -i[5],
              half - i[2]);
      if (!DecompositionFactory_DDRM.chol(3, true).decompose(moment)) {
        problems.warn(
            link.inertia().get(0).where(),
            subject + " has an inertia that no real body has; it is used as written");
      }
    }
  }

  private static void checkLength(
      String subject, List<Formula> offset, Scope numbers, Problems problems) {
    for (Formula part : offset) {
      double metres = numbers.translate(part).value();
      if (Math.abs(metres) > LONGEST) {
        problems.warn(
            part.where(), subject + " is offset by " + metres + " m; lengths are in metres");
      }
    }
  }
}
