package gaitsmith.codegen.internal;

import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.edit.RobotFile;
import gaitsmith.modeler.internal.edit.SetupEdits;
import gaitsmith.modeler.internal.yaml.YamlDocument;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.control.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A description's document, what was read from it, and a planar walker's setup. A change to that
 * needs neither a new reading nor a new class, so it joins the document only when that is needed
 * whole.
 */
public record DescriptionDraft(YamlDocument document, Description parsed, Optional<Setup> setup) {
  /** Reads a document that stands in the place of a file. */
  public static DescriptionDraft read(Path file, YamlDocument document) {
    Description parsed = Equations.load(file, document);
    return new DescriptionDraft(document, parsed, parsed.walker().map(Walker::setup));
  }

  /** The file that the document is from. Other files are named relative to it. */
  public Path file() {
    return parsed.files().get(0);
  }

  public DescriptionDraft withSetup(Setup value) {
    return new DescriptionDraft(document, parsed, Optional.of(value));
  }

  /** Read again with other values of parameters. What was changed in the setup stays changed. */
  public DescriptionDraft withParameters(Map<String, Double> values) {
    DescriptionDraft edited = read(file(), withValues(document, values));
    if (isAsRead()) {
      return edited;
    }
    // A setup may hold what no document can, so it goes through one only if it must.
    boolean unaffected = SetupEdits.same(parsed, edited.setup.orElseThrow());
    return unaffected
        ? edited.withSetup(setup.orElseThrow())
        : read(file(), withValues(wholeDocument(), values));
  }

  private static YamlDocument withValues(YamlDocument document, Map<String, Double> values) {
    YamlDocument changed = document;
    for (Map.Entry<String, Double> value : values.entrySet()) {
      List<String> bare = List.of("parameters", value.getKey());
      changed =
          changed.with(
              document.value(bare).isPresent()
                  ? bare
                  : List.of("parameters", value.getKey(), "value"),
              value.getValue());
    }
    return changed;
  }

  /** What the gait's file lacks, unless another start has taken its place. */
  public List<Problem> gaps() {
    return parsed
        .walker()
        .filter(walker -> walker.setup().start().equals(setup.flatMap(Setup::start)))
        .map(Walker::gaps)
        .orElse(List.of());
  }

  private boolean isAsRead() {
    return setup.equals(parsed.walker().map(Walker::setup));
  }

  /** The document with every change in it, and a walker's gait inline. */
  public YamlDocument wholeDocument() {
    return setup.map(changed -> SetupEdits.apply(document, parsed, changed)).orElse(document);
  }

  /** What reading the whole document gives. */
  public Description current() {
    return isAsRead() ? parsed : Equations.load(file(), wholeDocument());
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
