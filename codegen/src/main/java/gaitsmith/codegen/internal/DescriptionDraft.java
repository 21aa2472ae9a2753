package gaitsmith.codegen.internal;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.edit.RobotFile;
import gaitsmith.modeler.internal.edit.SetupEdits;
import gaitsmith.modeler.internal.yaml.YamlDocument;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.control.Setup;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A description's document, what was read from it, and the run-time numbers that have changed
 * since. Those need neither a new reading nor a new class, so they join the document only when it
 * is needed whole.
 *
 * @param tuned the tunable parameters that have other values than those read
 * @param setup a walker's, changed or not
 */
public record DescriptionDraft(
    YamlDocument document, Description parsed, Map<String, Double> tuned, Optional<Setup> setup) {

  /** A draft without changes. */
  public static DescriptionDraft of(YamlDocument document, Description parsed) {
    return new DescriptionDraft(document, parsed, Map.of(), parsed.walker().map(Walker::setup));
  }

  /** The file that the document is from. Other files are named relative to it. */
  public Path file() {
    return parsed.files().get(0);
  }

  public DescriptionDraft withSetup(Setup value) {
    return new DescriptionDraft(document, parsed, tuned, Optional.of(value));
  }

  public DescriptionDraft withTuned(String name, double value) {
    Map<String, Double> values = new LinkedHashMap<>(tuned);
    values.put(name, value);
    return new DescriptionDraft(document, parsed, values, setup);
  }

  /** The document with every change in it, and a walker's gait inline. */
  public YamlDocument wholeDocument() {
    YamlDocument whole = document;
    for (Map.Entry<String, Double> parameter : tuned.entrySet()) {
      whole = whole.with(List.of("parameters", parameter.getKey(), "value"), parameter.getValue());
    }
    if (setup.isEmpty()) {
      return whole;
    }
    Setup described = parsed.walker().orElseThrow().setup();
    return SetupEdits.apply(whole, described, setup.get(), parsed.robot().coordinates());
  }

  /** What reading the whole document gives. */
  public Description current() {
    boolean unchanged = tuned.isEmpty() && setup.equals(parsed.walker().map(Walker::setup));
    return unchanged ? parsed : Equations.loadDocument(file(), wholeDocument().root());
  }

  /** The whole document's text, as it must be to mean the same in another file. */
  public String textFor(Path target) {
    YamlDocument whole = wholeDocument();
    if (!whole.has("name")) {
      // Without a name of its own, the robot would be named after the new file.
      whole = whole.with(List.of("name"), parsed.name());
    }
    if (whole.has("robot")) {
      whole = whole.with(List.of("robot"), RobotFile.referenceFrom(target, urdf()));
    }
    return whole.text();
  }

  /** The URDF is the first file that a description refers to, unless it stands alone. */
  private Path urdf() {
    return parsed.files().size() == 1 || TextFiles.isXml(file()) ? file() : parsed.files().get(1);
  }

  /** Whether the description reads this file, other than as its own text. */
  public boolean refersTo(Path other) {
    boolean isUrdf = document.has("robot") && RobotFile.same(urdf(), other);
    return isUrdf || parsed.files().stream().skip(1).anyMatch(part -> RobotFile.same(part, other));
  }
}
