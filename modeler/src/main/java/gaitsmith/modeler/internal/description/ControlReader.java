package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Node;
import gaitsmith.modeler.internal.text.Section;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FiniteTimeLaw;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import gaitsmith.runtime.control.LinearLaw;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Reads {@code control}, from a description or the command line. */
public final class ControlReader {
  private ControlReader() {}

  /** The given settings, with what the node says in their place. */
  public static ControlSettings read(Node node, ControlSettings given, ReaderContext context) {
    Section fields =
        context.section(
            node,
            "law",
            "kp",
            "kd",
            "ks",
            "finite_time",
            "correction",
            "force",
            "floor",
            "scale_slip",
            "rate",
            "observer_bandwidth");
    Map<String, BiFunction<ControlSettings, Node, ControlSettings>> changes = new LinkedHashMap<>();
    changes.put("law", (so, value) -> so.withLaw(value.choice("law", ControlLaw.values())));
    changes.put(
        "kp",
        (so, value) -> so.withOutputLaw(new LinearLaw(gain(value, context), linear(so).kd())));
    changes.put(
        "kd",
        (so, value) -> so.withOutputLaw(new LinearLaw(linear(so).kp(), gain(value, context))));
    changes.put("ks", (so, value) -> so.withSlipGain(context.number(value)));
    changes.put("finite_time", (so, value) -> so.withOutputLaw(finiteTime(value, context)));
    changes.put("correction", (so, value) -> so.withCorrection(value.bool()));
    changes.put(
        "force", (so, value) -> so.withForceSource(value.choice("source", ForceSource.values())));
    changes.put(
        "floor", (so, value) -> so.withFloorSource(value.choice("source", FloorSource.values())));
    changes.put("scale_slip", (so, value) -> so.withSlipScaling(value.bool()));
    changes.put("rate", (so, value) -> so.withRate(context.number(value)));
    changes.put(
        "observer_bandwidth", (so, value) -> so.withObserverBandwidth(context.number(value)));
    if (fields.has("finite_time")) {
      fields.forbid("belongs to the linear law, which 'finite_time' replaces", "kp", "kd");
    }
    ControlSettings settings = given;
    for (Map.Entry<String, BiFunction<ControlSettings, Node, ControlSettings>> change :
        changes.entrySet()) {
      ControlSettings before = settings;
      settings =
          fields
              .optional(change.getKey(), value -> change.getValue().apply(before, value))
              .orElse(before);
    }
    return settings;
  }

  private static LinearLaw linear(ControlSettings settings) {
    return (LinearLaw)
        (settings.outputLaw() instanceof LinearLaw ? settings : ControlSettings.of(settings.law()))
            .outputLaw();
  }

  /** A number, a list for a diagonal, or a list of rows. */
  private static double[][] gain(Node node, ReaderContext context) {
    if (!(node instanceof Node.Sequence)) {
      return new double[][] {{context.number(node)}};
    }
    List<Node> rows = node.items();
    if (rows.size() > Limits.MOVING_JOINTS) {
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
    Section fields = context.section(node, "epsilon", "alpha");
    return new FiniteTimeLaw(
        fields.required("epsilon", context::number).orElse(1.0),
        fields.required("alpha", context::number).orElse(0.5));
  }
}
