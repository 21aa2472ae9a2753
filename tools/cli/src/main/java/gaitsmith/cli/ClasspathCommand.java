package gaitsmith.cli;

import gaitsmith.codegen.internal.Digests;
import gaitsmith.runtime.model.RobotModel;
import java.io.File;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.ode.ODEState;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "classpath",
    description =
        "Print the jars that generated code and its app need, for javac -cp and java -cp.",
    footer = "  gaitsmith classpath")
final class ClasspathCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    // One class from the runtime, and one from each library that it uses.
    List<String> jars =
        Stream.of(
                RobotModel.class,
                DMatrixRMaj.class,
                CommonOps_DDRM.class,
                FastMath.class,
                ODEState.class,
                Nullable.class)
            .map(type -> Digests.home(type).toString())
            .toList();
    console.result(
        Json.object().set("jars", Json.strings(jars)), String.join(File.pathSeparator, jars));
    return Main.SUCCESS;
  }
}
