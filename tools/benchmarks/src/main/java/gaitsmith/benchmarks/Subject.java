package gaitsmith.benchmarks;

import gaitsmith.codegen.internal.ModelCache;
import gaitsmith.codegen.internal.Options;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.runtime.model.RobotModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A URDF on a base, written FILE:BASE. */
record Subject(Path urdf, Base base) {
  static Subject parse(String text) {
    int colon = text.lastIndexOf(':');
    if (colon < 0) {
      throw new IllegalArgumentException("expected a part's name or ROBOT.urdf:BASE, not " + text);
    }
    return new Subject(
        Path.of(text.substring(0, colon)),
        Base.valueOf(text.substring(colon + 1).toUpperCase(Locale.ROOT)));
  }

  Description describe() {
    return Equations.load(urdf, Optional.of(base));
  }

  RobotModel compile(boolean derivatives, boolean batch) {
    return ModelCache.standard()
        .load(describe().withFrames(List.of()), new Options("timed", derivatives, batch));
  }

  /** The file's name, or its folder's if that says more. */
  String label() {
    String name = String.valueOf(urdf.getFileName()).replace(".urdf", "");
    return name.equals("robot")
        ? String.valueOf(urdf.toAbsolutePath().resolveSibling("").getFileName())
        : name;
  }

  @Override
  public String toString() {
    return urdf + ":" + base;
  }
}
