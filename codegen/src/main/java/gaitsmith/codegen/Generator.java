package gaitsmith.codegen;

import gaitsmith.codegen.internal.CheckedSource;
import gaitsmith.codegen.internal.Digests;
import gaitsmith.codegen.internal.ModelCache;
import gaitsmith.codegen.internal.Options;
import gaitsmith.codegen.internal.SourceFolder;
import gaitsmith.codegen.internal.check.DescriptionCheck;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.model.RobotModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Derives a robot's equations and writes them as one Java class, which depends on {@code
 * generated-runtime} alone. Immutable: each {@code with} method returns a copy.
 *
 * <pre>{@code
 * new Generator().withPackage("com.example").generate(Path.of("biped.yaml")).writeTo(folder);
 * }</pre>
 *
 * <p>Every method reports bad input as an {@link InputException}, with file, line and cause. It
 * refuses exactly the descriptions in which {@link RobotDescription#check} finds an error.
 */
public final class Generator {
  /** The generated classes' package, unless another is given. */
  public static final String DEFAULT_PACKAGE = "gaitsmith.generated";

  private final Options options;

  /** A generator for the package {@code gaitsmith.generated}. */
  public Generator() {
    this(Options.DEFAULTS);
  }

  private Generator(Options options) {
    this.options = options;
  }

  /**
   * Sets the generated class's package.
   *
   * @throws IllegalArgumentException if Java does not allow the name
   */
  public Generator withPackage(String name) {
    return new Generator(
        new Options(name, options.derivatives(), options.batch(), options.contacts()));
  }

  /** Whether the class also implements {@link gaitsmith.runtime.model.DifferentiableModel}. */
  public Generator withDerivatives(boolean value) {
    return new Generator(
        new Options(options.packageName(), value, options.batch(), options.contacts()));
  }

  /**
   * Whether the class gets SIMD code for {@link gaitsmith.runtime.model.Batch}. Compiling and
   * running it then needs {@code --add-modules jdk.incubator.vector}.
   */
  public Generator withBatch(boolean value) {
    return new Generator(
        new Options(options.packageName(), options.derivatives(), value, options.contacts()));
  }

  /**
   * The contacts, on the description's frames, for which the class also implements {@link
   * gaitsmith.runtime.dynamics.ContactModel}.
   */
  public Generator withContacts(List<Contact> contacts) {
    return new Generator(
        new Options(options.packageName(), options.derivatives(), options.batch(), contacts));
  }

  /** The source for a description or a bare URDF. The same input always gives the same text. */
  public GeneratedSource generate(Path description) {
    return CheckedSource.generate(Equations.load(description, Optional.empty()), options);
  }

  /** The source for a description that has been read, and perhaps changed. */
  public GeneratedSource generate(RobotDescription description) {

    return CheckedSource.generate(description.current(), options);
  }

  /**
   * Brings a folder of generated sources up to date with a folder of descriptions, for a build. It
   * generates only what has changed, removes what it wrote for descriptions that are gone, and
   * touches no other file.
   */
  public FolderUpdate update(Path descriptions, Path output) {
    SourceFolder folder = new SourceFolder(output, options);
    folder.update(descriptions);
    return new FolderUpdate(folder.written(), folder.removed(), folder.warnings());
  }

  /**
   * Generates, compiles and loads a model in this JVM, which must be a JDK's. The result is cached.
   */
  public CompiledModel compile(Path file) {
    return compile(RobotDescription.read(file));
  }

  /** The same for a description that has been read, and perhaps changed. */
  public CompiledModel compile(RobotDescription robot) {
    Description description = robot.current();
    RobotModel model = ModelCache.standard().load(description, options);
    Verdict verdict = DescriptionCheck.run(description, model::copy).orThrow();
    return new CompiledModel(model, description.walker().map(Walker::setup), verdict.warnings());
  }

  /** The jars that generated code and its app need: the runtime, and the libraries that it uses. */
  public static List<Path> runtimeClasspath() {
    return Stream.of(
            RobotModel.class,
            DMatrixRMaj.class,
            CommonOps_DDRM.class,
            FastMath.class,
            ODEState.class,
            Nullable.class)
        .map(Digests::home)
        .toList();
  }
}
