package gaitsmith.codegen.internal;

import gaitsmith.codegen.GeneratedSource;
import gaitsmith.codegen.Verdict;
import gaitsmith.codegen.internal.check.DescriptionCheck;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.Problem;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.runtime.model.RobotModel;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Generates the source of a description that passes its checks. */
public final class CheckedSource {
  private CheckedSource() {}

  /**
   * The class, with the checks' warnings and any about the class itself.
   *
   * @throws InputException with the checks' errors
   */
  public static GeneratedSource generate(Description description, Options options) {
    ModelWriter writer = new ModelWriter(description, options, ModelWriter.Extent.WITH_SETUP);
    String code = writer.write();
    Verdict verdict = DescriptionCheck.run(description, () -> compile(description, options, code));
    Set<Problem> warnings = new LinkedHashSet<>(verdict.orThrow().warnings());
    warnings.addAll(writer.warnings());
    return new GeneratedSource(options.className(description), code, List.copyOf(warnings));
  }

  /** Compiles in memory, so that a build derives the equations once and leaves no cache behind. */
  private static RobotModel compile(Description description, Options options, String code) {
    if (options.batch()) {
      // This JVM need not have the Vector API, so the checks get a class without it.
      return compile(
          description,
          Options.DEFAULTS,
          new ModelWriter(description, Options.DEFAULTS, ModelWriter.Extent.WITHOUT_SETUP).write());
    }
    String className = options.className(description);
    return MemoryCompiler.instantiate(
        MemoryCompiler.compile(code, className, List.of(), description.where()), className);
  }
}
