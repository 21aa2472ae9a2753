package gaitsmith.design.internal;

import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.spatial.GaitOutput;
import gaitsmith.runtime.spatial.GaitSetting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The least cost over a 3D walker's periodic steps at a given speed. Each node's entries depend on
 * the variables only through the outputs there, so the Jacobian follows by the chain rule.
 */
class SpatialProgram implements Program {
  private static final int BOTH_NODES = 3;
  private static final int SINGLE_NODES = 12;

  /** In units of 1 / ω. A fall grows as exp(ω t), so a longer step leaves too little balance. */
  private static final double LONGEST_TIME = 1.9;

  /** In the same units: the load cannot pass from foot to foot more quickly. */
  private static final double SHORTEST_OVERLAP = 0.2;

  /** As a share of the usual width. Wider steps need more grip, and narrower ones fall sooner. */
  private static final double WIDTH_RANGE = 0.25;

  /** What a joint's acceleration costs, for each ω². Real rotors are heavier than the model's. */
  private static final double ACCELERATION_COST = 0.05;

  /** What work costs beside torque. Torque alone would let light limbs flail. */
  private static final double MINOR_WORK = 1;

  /** The centre of mass sinks by this share of what the hips do, since the legs have mass. */
  private static final double CENTRE_PER_HIP = 0.85;

  /** A moment in one part of the step, its weight in that part's mean, and its last state. */
  record Node(boolean onBoth, double place, double weight, RobotState state) {
    double trailingShare() {
      return onBoth ? 1 - place : 0;
    }

    Gait part(SpatialStep step) {
      return onBoth ? step.both : step.single;
    }

    /** Its share of the step's time. */
    double share(SpatialStep step) {
      return weight * (part(step).phaseEnd() - part(step).phaseStart()) / step.time();
    }
  }

  final List<Node> nodes = new ArrayList<>();
  final SpatialMotion motion;
  final SpatialLoads loads;
  final SpatialMargins margins;
  private final Cost cost;

  private final SpatialBiped biped;
  private final double speed;
  private final Curves curves;
  private final int outputs;
  private final List<RobotState> latest = new ArrayList<>();

  SpatialProgram(SpatialBiped biped, double speed, double friction) {
    this.biped = biped;
    this.speed = speed;
    motion = new SpatialMotion(biped);
    loads = new SpatialLoads(biped, motion);
    margins = new SpatialMargins(biped, motion, loads, friction);
    cost =
        new Cost(
                biped.model,
                biped.setup.goals().cost(),
                MINOR_WORK,
                biped.weight,
                biped.height,
                biped.setup.gravity(),
                speed)
            .atTheJoints();
    SpatialStep sketch = step(new double[0]);
    curves = new Curves(sketch.names(), sketch.both);
    outputs = Curves.ORDERS * sketch.names().size();
    addGaussNodes(true, BOTH_NODES);
    place(false, 0, 0);
    addGaussNodes(false, SINGLE_NODES);
    place(false, 1, 0);
  }

  private void addGaussNodes(boolean onBoth, int count) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(count, 0, 1);
    for (int i = 0; i < count; i++) {
      place(onBoth, rule.getPoint(i), rule.getWeight(i));
    }
  }

  private void place(boolean onBoth, double place, double weight) {
    nodes.add(new Node(onBoth, place, weight, new RobotState(biped.model)));
    nodes.get(nodes.size() - 1).state.set(biped.standing);
    latest.add(new RobotState(biped.model));
  }

  final SpatialStep step(double[] x) {
    return new SpatialStep(biped, speed, x);
  }

  /**
   * By node: the outputs with their derivatives, then the brace, the root of the node's share and
   * the step's length.
   */
  double[][] inputs(double[] x) {
    SpatialStep step = step(x);
    double[][] inputs = new double[nodes.size()][];
    double[] values = new double[outputs];
    for (int k = 0; k < inputs.length; k++) {
      Node node = nodes.get(k);
      Gait part = node.part(step);
      if (k == 0 || k == BOTH_NODES) {
        curves.load(part);
      }
      curves.evaluate(
          part.phaseStart() + node.place * (part.phaseEnd() - part.phaseStart()), values);
      inputs[k] = Arrays.copyOf(values, outputs + 3);
      inputs[k][outputs] = step.brace;
      inputs[k][outputs + 2] = step.length;
      inputs[k][outputs + 1] = Math.sqrt(node.share(step));
    }
    return inputs;
  }

  /** Moves the {@link #motion} and the {@link #loads} to a node, if the legs reach. */
  boolean moveTo(Node node, double[] input) {
    boolean reached = motion.solve(input, node.state);
    loads.update(node.trailingShare(), input[outputs]);
    return reached;
  }

  @Override
  public void evaluate(double[] x, Residuals residuals) {
    addStep(x, residuals);
    double[][] inputs = inputs(x);
    for (int k = 0; k < inputs.length && residuals.defined(); k++) {
      addNode(nodes.get(k), inputs[k], residuals);
      latest.get(k).set(motion.state);
    }
  }

  @Override
  public void accept() {
    for (int k = 0; k < nodes.size(); k++) {
      nodes.get(k).state.set(latest.get(k));
    }
  }

  void addNode(Node node, double[] input, Residuals residuals) {
    if (!moveTo(node, input)) {
      residuals.undefined("legs that reach the floor");
      return;
    }
    double weight = input[outputs + 1];
    cost.add(
        j -> loads.torque[j],
        motion.state.v,
        motion.acceleration,
        RobotState.ANGULAR,
        weight,
        residuals);
    for (int i = RobotState.JOINTS; i < motion.acceleration.length; i++) {
      if (biped.moves(i)) {
        residuals.minimise(
            ACCELERATION_COST
                * weight
                * motion.acceleration[i]
                * biped.height
                / biped.setup.gravity());
      }
    }
    margins.addContact(node.trailingShare(), weight, residuals);
    margins.addJoints(residuals);
    margins.addShape(input, node.onBoth ? 0 : node.place, input[outputs + 2], weight, residuals);
  }

  /** The conditions on the step as a whole. A goal's is named as its key is. */
  void addStep(double[] x, Residuals residuals) {
    SpatialStep step = step(x);
    double omega = biped.setup.omega();
    double time = biped.goal(GaitGoal.STEP_TIME, biped.goal(GaitGoal.STEP_LENGTH, 0) / speed);
    if (time > 0) {
      boolean byTime = biped.goal(GaitGoal.STEP_TIME, 0) > 0;
      residuals.requireZero(byTime ? "step_time" : "step_length", 3 * (step.time() / time - 1));
    } else {
      residuals.requirePositive(
          "a step quick enough to balance", LONGEST_TIME - omega * step.time());
    }
    residuals.requirePositive(
        "time on both feet", 5 * (omega * step.both.phaseEnd() - SHORTEST_OVERLAP));
    double longest = biped.goal(GaitGoal.LONGEST_STEP, biped.setup.get(GaitSetting.LONGEST_STEP));
    residuals.requirePositive("longest_step", 3 * (1 - step.length / longest));
    residuals.requirePositive(
        "feet that push along their legs", Math.min(step.brace, 1 - step.brace));
    double usual = Math.max(biped.setup.narrowestStance(), biped.width);
    double wider = step.width / usual - 1;
    // On its edges it steps as wide as it must to stay on them.
    residuals.requirePositive(
        "width", 3 * (biped.edge > 0 ? wider : WIDTH_RANGE - Math.abs(wider)));
    double hip = biped.goal(GaitGoal.HIP_HEIGHT, 0);
    if (hip > 0) {
      double standing =
          biped.setup.get(GaitSetting.LEG_LENGTH) - biped.setup.get(GaitSetting.CROUCH);
      double rise = (mean(step, GaitOutput.COM_Z) - biped.height) / CENTRE_PER_HIP;
      residuals.requireZero("hip_height", 20 * (standing + rise - hip) / biped.height);
    }
    double pitch = biped.goal(GaitGoal.TORSO_PITCH, Double.NaN);
    if (!Double.isNaN(pitch)) {
      residuals.requireZero("torso_pitch", 5 * (mean(step, GaitOutput.TRUNK_PITCH) - pitch));
    }
  }

  /** Over the step's time. A Bézier's mean is that of its coefficients. */
  private static double mean(SpatialStep step, GaitOutput output) {
    double sum = 0;
    for (Gait part : List.of(step.both, step.single)) {
      Bezier curve = part.curve(output.key());
      double mean = curve.coefficients().stream().mapToDouble(c -> c).average().orElseThrow();
      sum += mean * (part.phaseEnd() - part.phaseStart());
    }
    return sum / step.time();
  }

  @Override
  public DMatrixRMaj jacobian(double[] x, Residuals here) {
    DMatrixRMaj jacobian = new DMatrixRMaj(here.size(), x.length);
    int row = insert(differences(this::addStep, x), jacobian, 0);
    double[][] inputs = inputs(x);
    DMatrixRMaj[] chain = new DMatrixRMaj[nodes.size()];
    Arrays.setAll(chain, k -> new DMatrixRMaj(inputs[k].length, x.length));
    for (int column = 0; column < x.length; column++) {
      double[] moved = x.clone();
      moved[column] += DIFFERENCE;
      double[][] changed = inputs(moved);
      for (int k = 0; k < chain.length; k++) {
        for (int i = 0; i < inputs[k].length; i++) {
          chain[k].set(i, column, (changed[k][i] - inputs[k][i]) / DIFFERENCE);
        }
      }
    }
    for (int k = 0; k < chain.length; k++) {
      Node node = nodes.get(k);
      DMatrixRMaj own = differences((input, rows) -> addNode(node, input, rows), inputs[k]);
      row = insert(CommonOps_DDRM.mult(own, chain[k], null), jacobian, row);
    }
    return jacobian;
  }

  private static DMatrixRMaj differences(Program part, double[] point) {
    Residuals here = new Residuals();
    part.evaluate(point, here);
    return part.jacobian(point, here);
  }

  private static int insert(DMatrixRMaj block, DMatrixRMaj jacobian, int row) {
    CommonOps_DDRM.insert(block, jacobian, row, 0);
    return row + block.numRows;
  }
}
