package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.FloorSource;
import gaitsmith.runtime.control.ForceSource;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * One setting of a controller: its keys under {@code control}, and its place in {@link
 * ControlSettings}. {@link #ALL} is the one table from which descriptions and options are read, and
 * descriptions and generated classes are written.
 *
 * @param method the name of {@code setter}, for generated code
 */
public record ControlSetting<T>(
    Syntax<T> syntax,
    Function<ControlSettings, T> getter,
    BiFunction<ControlSettings, T, ControlSettings> setter,
    String method) {

  /** Which rows are enforced. {@link ControlSettings#of} takes it. */
  public static final ControlSetting<ControlLaw> LAW =
      new ControlSetting<>(
          choice("law", "law", ControlLaw.values()),
          ControlSettings::law,
          ControlSettings::withLaw,
          "withLaw");

  public static final List<ControlSetting<?>> ALL =
      List.of(
          LAW,
          new ControlSetting<>(
              new OutputLawSyntax(),
              ControlSettings::outputLaw,
              ControlSettings::withOutputLaw,
              "withOutputLaw"),
          new ControlSetting<>(
              number("ks"),
              ControlSettings::slipGain,
              ControlSettings::withSlipGain,
              "withSlipGain"),
          new ControlSetting<>(
              flag("correction"),
              ControlSettings::correction,
              ControlSettings::withCorrection,
              "withCorrection"),
          new ControlSetting<>(
              choice("force", "source", ForceSource.values()),
              ControlSettings::forceSource,
              ControlSettings::withForceSource,
              "withForceSource"),
          new ControlSetting<>(
              choice("floor", "source", FloorSource.values()),
              ControlSettings::floorSource,
              ControlSettings::withFloorSource,
              "withFloorSource"),
          new ControlSetting<>(
              flag("scale_slip"),
              ControlSettings::slipScaling,
              ControlSettings::withSlipScaling,
              "withSlipScaling"),
          new ControlSetting<>(
              flag("limit_speed"),
              ControlSettings::speedLimiting,
              ControlSettings::withSpeedLimiting,
              "withSpeedLimiting"),
          new ControlSetting<>(
              number("rate"), ControlSettings::rate, ControlSettings::withRate, "withRate"),
          new ControlSetting<>(
              number("observer_bandwidth"),
              ControlSettings::observerBandwidth,
              ControlSettings::withObserverBandwidth,
              "withObserverBandwidth"));

  /** How a value is spelt in a description. */
  public interface Syntax<T> {
    List<String> keys();

    /** The value that the fields give, or else {@code given}. A wrong one is recorded. */
    T read(Section fields, T given, ReaderContext context);

    Map<String, Object> write(T value);
  }

  /** A value that has one key. */
  private record OneKey<T>(
      String key, BiFunction<Node, ReaderContext, T> reader, Function<T, Object> writer)
      implements Syntax<T> {
    @Override
    public List<String> keys() {
      return List.of(key);
    }

    @Override
    public T read(Section fields, T given, ReaderContext context) {
      return fields.optional(key, node -> reader.apply(node, context)).orElse(given);
    }

    @Override
    public Map<String, Object> write(T value) {
      return Map.of(key, writer.apply(value));
    }
  }

  private static Syntax<Double> number(String key) {
    return new OneKey<>(key, (node, context) -> context.number(node), value -> value);
  }

  private static Syntax<Boolean> flag(String key) {
    return new OneKey<>(key, (node, context) -> node.bool(), value -> value);
  }

  private static <E extends Enum<E>> Syntax<E> choice(String key, String kind, E[] constants) {
    return new OneKey<>(key, (node, context) -> node.choice(kind, constants), Names::of);
  }

  /** The given settings, with this one as the fields have it. A refused value is recorded. */
  ControlSettings read(Section fields, ControlSettings given, ReaderContext context) {
    T value = syntax.read(fields, getter.apply(given), context);
    Location where = fields.where(syntax.keys().get(0));
    return context.problems().attempt(where, () -> setter.apply(given, value)).orElse(given);
  }

  /** This setting's keys and values, for a description. */
  public Map<String, Object> write(ControlSettings settings) {
    return syntax.write(getter.apply(settings));
  }
}
