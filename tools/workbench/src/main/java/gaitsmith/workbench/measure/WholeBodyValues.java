package gaitsmith.workbench.measure;

import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.dynamics.ContactDynamics;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RowBlock;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The whole-body terms, the contact dynamics and the outputs at one state, with v = dq/dt. */
final class WholeBodyValues {
  private final StatesFile.Point point;
  private final List<Contact> contacts;
  private final WholeBodyTerms terms;
  private final ContactDynamics dynamics;

  WholeBodyValues(WholeBodyModel model, List<Contact> contacts, StatesFile.Point point) {
    this.point = point;
    this.contacts = contacts;
    terms = new WholeBodyTerms(model);
    dynamics = new ContactDynamics(terms, contacts);
    model.evaluate(point.q(), point.v(), terms);
  }

  Map<String, Value> turning(String link) {
    FrameRows frame = terms.frame(link);
    double[] rotation = new double[9];
    frame.rotation(rotation);
    Map<String, Value> values = new LinkedHashMap<>();
    values.put("rotation", new Value.Matrix(point.requireFinite(rotation), 3));
    values.put("angularJacobian", jacobian(frame, FrameRows.ANGULAR));
    values.put("angularBias", bias(frame, FrameRows.ANGULAR));
    return values;
  }

  /** All that is not a frame's. Call it once. */
  Map<String, Value> rest() {
    Map<String, Value> values = new LinkedHashMap<>();
    values.put("comJacobian", jacobian(terms.centreOfMass(), 0));
    values.put("comBias", bias(terms.centreOfMass(), 0));
    values.put("momentumMatrix", jacobian(terms.momentum(), 0));
    values.put("momentumBias", bias(terms.momentum(), 0));
    RowBlock loops = terms.loops();
    if (loops.size() > 0) {
      values.put(
          "loopGaps", vector(IntStream.range(0, loops.size()).mapToDouble(loops::value).toArray()));
      values.put("loopJacobian", jacobian(loops, 0));
      values.put("loopBias", bias(loops, 0));
    }
    if (terms.outputs().size() > 0) {
      solve();
      values.put("outputs", outputs());
    }
    if (!contacts.isEmpty() || loops.size() > 0) {
      terms.applyForce(point.tau());
      solve();
      addContacts(values);
    }
    return values;
  }

  /**
   * The acceleration under the state's force, with the loops held. Call it in place of the rest.
   */
  Value acceleration() {
    terms.applyForce(point.tau());
    solve();
    double[] acceleration = new double[terms.size()];
    dynamics.acceleration(new double[terms.inputs()], acceleration);
    return vector(acceleration);
  }

  private void solve() {
    if (!point.unlessSingular(dynamics::update).solved()) {
      throw point.where().error("the dynamics is not finite in this state");
    }
  }

  private Value outputs() {
    Map<String, Value> outputs = new LinkedHashMap<>();
    for (WholeBodyModel.Output output : terms.model().outputs()) {
      RowBlock row = terms.output(output.name());
      double[] drift = new double[1];
      double[] decoupling = new double[terms.inputs()];
      dynamics.lieDerivatives(row, drift, decoupling);
      Map<String, Value> values = new LinkedHashMap<>();
      values.put("value", scalar(row.value(0)));
      if (output.holonomic()) {
        values.put("rate", scalar(row.rate(0)));
      }
      values.put("drift", scalar(drift[0]));
      values.put("decoupling", vector(decoupling));
      outputs.put(output.name(), new Value.Group(values));
    }
    return new Value.Group(outputs);
  }

  private void addContacts(Map<String, Value> values) {
    double[] noInput = new double[terms.inputs()];
    double[] acceleration = new double[terms.size()];
    dynamics.acceleration(noInput, acceleration);
    values.put("contactAcceleration", vector(acceleration));

    DoubleStream.Builder forces = DoubleStream.builder();
    double[] wrench = new double[6];
    for (int i = 0; i < contacts.size(); i++) {
      dynamics.wrench(i, noInput, wrench);
      Arrays.stream(wrench, 0, contacts.get(i).kind() == Contact.Kind.POINT ? 3 : 6)
          .forEach(forces);
    }
    values.put("contactForces", vector(forces.build().toArray()));

    double[] velocity = new double[terms.size()];
    dynamics.impact(velocity);
    values.put("impactVelocity", vector(velocity));
  }

  private Value jacobian(RowBlock block, int firstRow) {
    double[] entries = new double[(block.size() - firstRow) * terms.size()];
    for (int row = firstRow; row < block.size(); row++) {
      block.addJacobianRow(row, 1, entries, (row - firstRow) * terms.size());
    }
    return new Value.Matrix(point.requireFinite(entries), terms.size());
  }

  private Value bias(RowBlock block, int firstRow) {
    return vector(IntStream.range(firstRow, block.size()).mapToDouble(block::bias).toArray());
  }

  private Value vector(double[] entries) {
    return new Value.Vector(point.requireFinite(entries));
  }

  private Value scalar(double value) {
    return new Value.Scalar(point.requireFinite(value)[0]);
  }
}
