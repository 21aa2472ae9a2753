package gaitsmith.benchmarks;

import java.io.File;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * In a fresh JVM: one {@link PlanarWorkload} on the release's jars and on today's classes, each in
 * a class loader of its own. They take turns and are timed by the thread's CPU time, so that other
 * work on the machine weighs on both alike.
 */
final class ReleaseProbe {
  private static final long SPELL_NANOS = 700_000_000L;
  private static final int MOST_SPELLS = 10;
  private static final long IDLE_MILLIS = 30;
  private static final int ROUNDS = 31;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private ReleaseProbe() {}

  /**
   * Takes the folder of the release's jars, a walker, a kind of work, and whether the release is
   * loaded first. Prints JSON.
   */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    List<URL> today = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      today.add(Path.of(entry).toUri().toURL());
    }
    List<URL> released = jarsIn(Path.of(args[0]));
    released.add(ReleaseProbe.class.getProtectionDomain().getCodeSource().getLocation());
    boolean releaseFirst = Boolean.parseBoolean(args[3]);
    DoubleSupplier earlier = load(releaseFirst ? released : today, args[1], args[2]);
    DoubleSupplier later = load(releaseFirst ? today : released, args[1], args[2]);
    DoubleSupplier before = releaseFirst ? earlier : later;
    DoubleSupplier now = releaseFirst ? later : earlier;
    if (!(Math.abs(now.getAsDouble() / before.getAsDouble() - 1) < 1e-6)) {
      throw new IllegalStateException("the release and this version give different results");
    }
    warmUp(before, now);
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      // In the order A B B A, a steady drift cancels.
      double first = (double) nanos(before);
      double middle = (double) (nanos(now) + nanos(now));
      ratios[round] = middle / (first + (double) nanos(before));
    }
    Arrays.sort(ratios);
    System.out.println("{\"ratio\": " + ratios[ROUNDS / 2] + "}");
  }

  /** Runs both until the JIT compiler has been all but idle for a spell of their CPU time. */
  private static void warmUp(DoubleSupplier before, DoubleSupplier now) {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (int spell = 0; spell < MOST_SPELLS; spell++) {
      long compiling = compiler.getTotalCompilationTime();
      long spent = 0;
      while (spent < SPELL_NANOS) {
        spent += nanos(before) + nanos(now);
      }
      if (compiler.getTotalCompilationTime() - compiling <= IDLE_MILLIS) {
        return;
      }
    }
  }

  private static List<URL> jarsIn(Path folder) throws IOException {
    List<URL> jars = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        jars.add(jar.toUri().toURL());
      }
    }
    return jars;
  }

  private static DoubleSupplier load(List<URL> classPath, String walker, String work)
      throws ReflectiveOperationException {
    ClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    return (DoubleSupplier)
        loader
            .loadClass("gaitsmith.benchmarks.PlanarWorkload")
            .getMethod("of", String.class, String.class)
            .invoke(null, walker, work);
  }

  private static long nanos(DoubleSupplier work) {
    long start = THREADS.getCurrentThreadCpuTime();
    if (!Double.isFinite(work.getAsDouble())) {
      throw new IllegalStateException("the work gave no result");
    }
    return THREADS.getCurrentThreadCpuTime() - start;
  }
}
