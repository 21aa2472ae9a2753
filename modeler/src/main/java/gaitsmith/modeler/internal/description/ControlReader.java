package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.control.ControlSettings;
import java.util.List;

/** Reads {@code control}, from a description or the command line. */
public final class ControlReader {
  private static final List<String> KEYS =
      ControlSetting.ALL.stream().flatMap(setting -> setting.syntax().keys().stream()).toList();

  private ControlReader() {}

  /** The given settings, with what the node says in their place. */
  public static ControlSettings read(Node node, ControlSettings given, ReaderContext context) {
    Section fields = new Section(node, context.problems(), KEYS);
    ControlSettings settings = given;
    for (ControlSetting<?> setting : ControlSetting.ALL) {
      settings = setting.read(fields, settings, context);
    }
    return settings;
  }
}
