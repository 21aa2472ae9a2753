package gaitsmith.maven;

import gaitsmith.codegen.FolderUpdate;
import gaitsmith.codegen.Generator;
import gaitsmith.modeler.InputException;
import java.io.File;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Generates a class for each description that has changed, and adds them to the sources. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class GenerateMojo extends AbstractMojo {
  /** The folder of descriptions. */
  @Parameter(defaultValue = "${project.basedir}/src/main/gaitsmith")
  private File sourceDirectory;

  /** Where the sources go. Each execution needs its own. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/gaitsmith")
  private File outputDirectory;

  /** The generated classes' package. */
  @Parameter(defaultValue = "gaitsmith.generated")
  private String packageName;

  /** Whether to add the derivatives of inverse and forward dynamics. */
  @Parameter private boolean derivatives;

  /** Whether to add SIMD code for batches, which needs the module jdk.incubator.vector. */
  @Parameter private boolean batch;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  /** Called by Maven. */
  public GenerateMojo() {}

  @Override
  public void execute() throws MojoFailureException {
    FolderUpdate update;
    try {
      update =
          new Generator()
              .withPackage(packageName)
              .withDerivatives(derivatives)
              .withBatch(batch)
              .update(sourceDirectory.toPath(), outputDirectory.toPath());
    } catch (InputException | IllegalArgumentException e) {
      throw new MojoFailureException("\n" + e.getMessage());
    }
    update.warnings().forEach(warning -> getLog().warn(warning.toString()));
    update.written().forEach(file -> getLog().info("Generated " + file));
    update.removed().forEach(file -> getLog().info("Removed " + file));
    project.addCompileSourceRoot(outputDirectory.getPath());
  }
}
