package gaitsmith.benchmarks;

import java.io.File;
import java.io.IOException;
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
  private static final long WARM_UP_NANOS = 4_000_000_000L;
  private static final int ROUNDS = 101;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private ReleaseProbe() {}

  /** Takes the folder of the release's jars, a walker and a kind of work; prints JSON. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    List<URL> today = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      today.add(Path.of(entry).toUri().toURL());
    }
    List<URL> released = jarsIn(Path.of(args[0]));
    released.add(ReleaseProbe.class.getProtectionDomain().getCodeSource().getLocation());
    DoubleSupplier before = load(released, args[1], args[2]);
    DoubleSupplier now = load(today, args[1], args[2]);
    if (!(Math.abs(now.getAsDouble() / before.getAsDouble() - 1) < 1e-6)) {
      throw new IllegalStateException("the release and this version give different results");
    }
    for (long spent = 0; spent < WARM_UP_NANOS; ) {
      spent += nanos(before) + nanos(now);
    }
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
    work.getAsDouble();
    return THREADS.getCurrentThreadCpuTime() - start;
  }
}
