package gaitsmith.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasReturnType.Predicates.rawReturnType;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data flows one way, and an app never ships the generator. */
class ModuleBoundariesTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("gaitsmith");

  private static void mayUseOnly(String user, String... allowed) {
    String[] all =
        Stream.concat(Stream.of(user, "java..", "org.jspecify.."), Arrays.stream(allowed))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(user)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(all)
        .check(CODE);
  }

  @Test
  void theRuntimeKnowsNothingOfTheGenerator() {
    mayUseOnly("gaitsmith.runtime..", "org.ejml..", "org.hipparchus..");
  }

  @Test
  void theControllerNeedsNeitherTheSimulatorNorHipparchus() {
    String[] offline = {"gaitsmith.runtime.sim..", "gaitsmith.runtime.stability.."};
    noClasses()
        .that()
        .resideInAPackage("gaitsmith.runtime..")
        .and()
        .resideOutsideOfPackages(offline)
        .should()
        .dependOnClassesThat(resideInAnyPackage(offline).or(resideInAPackage("org.hipparchus..")))
        .check(CODE);
  }

  @Test
  void generatedCodeNeedsTheRuntimeAlone() {
    mayUseOnly("gaitsmith.models", "gaitsmith.runtime..");
  }

  @Test
  void symjaStaysInTheModelerAndJavaPoetInTheGenerator() {
    noClasses()
        .that()
        .resideOutsideOfPackage("gaitsmith.modeler..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.matheclipse..")
        .check(CODE);
    noClasses()
        .that()
        .resideOutsideOfPackage("gaitsmith.codegen..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.palantir..")
        .check(CODE);
  }

  @Test
  void theCommandLineUsesNothingInternal() {
    noClasses()
        .that()
        .resideInAPackage("gaitsmith.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("gaitsmith..internal..")
        .check(CODE);
    noClasses()
        .that()
        .resideInAPackage("gaitsmith.cli..")
        .should()
        .callMethodWhere(target(rawReturnType(resideInAPackage("gaitsmith..internal.."))))
        .check(CODE);
  }

  @Test
  void noToolUsesTheModelersInternals() throws IOException {
    noClasses()
        .that()
        .resideOutsideOfPackages("gaitsmith.modeler..", "gaitsmith.codegen..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("gaitsmith.modeler.internal..")
        .check(CODE);
    // The benchmarks and the tests are not among those classes.
    try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("tools"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".java")).toList()) {
        assertFalse(
            Files.readString(file)
                .matches("(?s).*\nimport [a-z ]*gaitsmith\\.modeler\\.internal.*"),
            file.toString());
      }
    }
  }

  @Test
  void theCommandLinesPackagesHaveNoCyclesAndNoneUsesMain() {
    slices().matching("gaitsmith.cli.(*)..").should().beFreeOfCycles().check(CODE);
    noClasses()
        .that()
        .resideOutsideOfPackage("gaitsmith.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("gaitsmith.cli")
        .check(CODE);
  }

  @Test
  void noModulesDependOnEachOtherInACircle() {
    slices().matching("gaitsmith.(*)..").should().beFreeOfCycles().check(CODE);
  }
}
