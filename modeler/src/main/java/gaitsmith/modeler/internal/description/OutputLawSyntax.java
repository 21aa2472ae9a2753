package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FiniteTimeLaw;
import gaitsmith.runtime.control.LinearLaw;
import gaitsmith.runtime.control.OutputLaw;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The keys of an output law: the gains of a linear one, or a finite-time one in their place. */
final class OutputLawSyntax implements ControlSetting.Syntax<OutputLaw> {
  private static final String KP = "kp";
  private static final String KD = "kd";
  private static final String FINITE_TIME = "finite_time";
  private static final String EPSILON = "epsilon";
  private static final String ALPHA = "alpha";

  @Override
  public List<String> keys() {
    return List.of(KP, KD, FINITE_TIME);
  }

  @Override
  public OutputLaw read(Section fields, OutputLaw given, ReaderContext context) {
    if (fields.has(FINITE_TIME)) {
      fields.forbid("belongs to the linear law, which '" + FINITE_TIME + "' replaces", KP, KD);
      return fields
          .<OutputLaw>optional(FINITE_TIME, node -> finiteTime(node, context))
          .orElse(given);
    }
    if (!fields.has(KP) && !fields.has(KD)) {
      return given;
    }
    LinearLaw before = given instanceof LinearLaw linear ? linear : defaultGains();
    LinearLaw withKp =
        fields.optional(KP, node -> new LinearLaw(gain(node, context), before.kd())).orElse(before);
    return fields
        .optional(KD, node -> new LinearLaw(withKp.kp(), gain(node, context)))
        .orElse(withKp);
  }

  private static LinearLaw defaultGains() {
    return (LinearLaw) ControlSettings.of(ControlLaw.COMBINED).outputLaw();
  }

  /** A number, a list for a diagonal, or a list of rows. */
  private static double[][] gain(Node node, ReaderContext context) {
    if (!(node instanceof Node.Sequence)) {
      return new double[][] {{context.number(node)}};
    }
    List<Node> rows = node.items();
    if (rows.size() > InputLimits.MOVING_JOINTS) {
      throw node.where().error("a gain matrix has a row for each output, not " + rows.size());
    }
    double[][] matrix = new double[rows.size()][rows.size()];
    for (int i = 0; i < matrix.length; i++) {
      if (rows.get(0) instanceof Node.Sequence) {
        matrix[i] = context.numbers(rows.get(i));
      } else {
        matrix[i][i] = context.number(rows.get(i));
      }
    }
    return matrix;
  }

  private static FiniteTimeLaw finiteTime(Node node, ReaderContext context) {
    Section fields = context.section(node, EPSILON, ALPHA);
    return new FiniteTimeLaw(
        fields.required(EPSILON, context::number).orElse(1.0),
        fields.required(ALPHA, context::number).orElse(0.5));
  }

  @Override
  public Map<String, Object> write(OutputLaw law) {
    Map<String, Object> keys = new LinkedHashMap<>();
    if (law instanceof LinearLaw linear) {
      keys.put(KP, writtenGain(linear.kp()));
      keys.put(KD, writtenGain(linear.kd()));
    } else if (law instanceof FiniteTimeLaw finite) {
      keys.put(
          FINITE_TIME, new TreeMap<>(Map.of(EPSILON, finite.epsilon(), ALPHA, finite.alpha())));
    } else {
      throw new IllegalArgumentException("a description cannot hold the law " + law);
    }
    return keys;
  }

  private static Object writtenGain(double[][] matrix) {
    return matrix.length == 1
        ? matrix[0][0]
        : Arrays.stream(matrix).map(row -> Arrays.stream(row).boxed().toList()).toList();
  }
}
