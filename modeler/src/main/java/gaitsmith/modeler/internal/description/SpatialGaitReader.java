package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.spatial.GaitOutput;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialGait;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a 3D walker's {@code gait}: what {@code design} found for each speed. */
final class SpatialGaitReader {
  private final ReaderContext context;
  private final List<String> curveNames;

  private SpatialGaitReader(ReaderContext context, List<String> joints) {
    this.context = context;
    curveNames = new ArrayList<>(GaitOutput.keys(List.of(GaitOutput.values())));
    for (Leg leg : Leg.values()) {
      joints.forEach(joint -> curveNames.add(GaitOutput.jointKey(leg, joint)));
    }
  }

  /** The setup with the gaits, unless they were designed for other keys of {@code walking}. */
  static SpatialSetup read(
      Node node, SpatialSetup setup, List<String> joints, ReaderContext context) {
    // A newer format is refused before its keys are, so that the message is about the version.
    node.entries().stream()
        .filter(entry -> entry.key().equals("format"))
        .forEach(entry -> DescriptionReader.format(entry.value()));
    Section fields = context.section(node, "format", "designed_for", "speeds");
    fields.required("format", DescriptionReader::format);
    SpatialGaitReader reader = new SpatialGaitReader(context, joints);
    boolean current =
        fields.required("designed_for", keys -> reader.suits(keys, setup)).orElse(false);
    SpatialSetup designed =
        fields
            .required(
                "speeds",
                list ->
                    setup.withGaits(
                        list.items().stream().flatMap(item -> reader.gait(item).stream()).toList()))
            .orElse(setup);
    return current ? designed : setup;
  }

  private boolean suits(Node node, SpatialSetup setup) {
    Section fields =
        new Section(
            node, context.problems(), SpatialGait.SHAPED_BY.stream().map(Names::key).toList());
    for (GaitSetting setting : SpatialGait.SHAPED_BY) {
      String key = Names.key(setting);
      double value = fields.required(key, context::number).orElse(setup.get(setting));
      if (value != setup.get(setting)) {
        context
            .problems()
            .warn(
                fields.where(key),
                "the gait was designed for another '"
                    + key
                    + "', so the robot walks without it; run 'gaitsmith design' again");
        return false;
      }
    }
    return true;
  }

  private Optional<SpatialGait> gait(Node node) {
    Section fields = context.section(node, "speed", "friction", "double_support", "single_support");
    Optional<Double> speed = fields.required("speed", context::number);
    Optional<Double> friction = fields.required("friction", context::number);
    Optional<Gait> both = fields.required("double_support", this::part).flatMap(part -> part);
    Optional<Gait> single = fields.required("single_support", this::part).flatMap(part -> part);
    if (speed.isEmpty() || friction.isEmpty() || both.isEmpty() || single.isEmpty()) {
      return Optional.empty();
    }
    return context
        .problems()
        .attempt(
            node.where(),
            () -> new SpatialGait(speed.get(), friction.get(), both.get(), single.get()));
  }

  private Optional<Gait> part(Node node) {
    Section fields = context.section(node, "phase", "curves");
    Map<String, Bezier> curves = new LinkedHashMap<>();
    fields.forEachEntry(
        "curves",
        entry -> {
          Names.require("curve", entry.key(), curveNames, entry.where());
          // A curve that is wrong is still there, so that it is not reported missing too.
          curves.put(entry.key(), Bezier.of(0));
          curves.put(entry.key(), Bezier.of(context.numbers(entry.value())));
        });
    return fields.required(
        "phase",
        range ->
            new Gait(
                context.number(range.items(2).get(0)),
                context.number(range.items(2).get(1)),
                curves));
  }
}
