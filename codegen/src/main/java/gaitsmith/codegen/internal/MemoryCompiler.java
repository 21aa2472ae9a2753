package gaitsmith.codegen.internal;

import gaitsmith.modeler.text.Location;
import gaitsmith.runtime.model.RobotModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles generated source with the JDK's own compiler, against the runtime's jar alone. */
public final class MemoryCompiler {
  private MemoryCompiler() {}

  /**
   * The class files, by binary name.
   *
   * @param where the description, for messages
   */
  public static Map<String, byte[]> compile(
      String source, String className, List<String> flags, Location where) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw where.error(
          "compiling a model needs a JDK, but "
              + System.getProperty("java.home")
              + " has no compiler");
    }
    List<String> options = new ArrayList<>(flags);
    options.addAll(
        List.of(
            "-proc:none",
            "-nowarn",
            "-g:none",
            "-implicit:none",
            "-classpath",
            Digests.home(RobotModel.class).toString()));
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    Map<String, byte[]> classes = new TreeMap<>();
    StringWriter log = new StringWriter();
    try (JavaFileManager files =
        new Capture(compiler.getStandardFileManager(null, null, null), classes)) {
      if (compiler
          .getTask(log, files, diagnostics, options, null, List.of(new Source(className, source)))
          .call()) {
        return classes;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // The compiler catches this error, and only prints it.
    if (log.toString().contains(OutOfMemoryError.class.getName())) {
      throw new OutOfMemoryError("compiling " + className);
    }
    Diagnostic<?> first =
        diagnostics.getDiagnostics().stream()
            .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("the compiler failed: " + log));
    if (first.getCode().startsWith("compiler.err.limit")) {
      throw where.error(
          "the robot is too large for one Java class: " + first.getMessage(Locale.ROOT));
    }
    throw new IllegalStateException("generated code does not compile: " + first);
  }

  /** A new instance of a generated class. */
  public static RobotModel instantiate(Map<String, byte[]> classes, String className) {
    ClassLoader loader =
        new ClassLoader(RobotModel.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            // These classes come before any of the same name on the class path.
            byte[] bytes = classes.get(name);
            if (bytes == null) {
              return super.loadClass(name, resolve);
            }
            synchronized (getClassLoadingLock(name)) {
              Class<?> loaded = findLoadedClass(name);
              return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
            }
          }
        };
    try {
      return loader
          .loadClass(className)
          .asSubclass(RobotModel.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load " + className, e);
    }
  }

  private static URI uri(String className, JavaFileObject.Kind kind) {
    return URI.create("memory:///" + className.replace('.', '/') + kind.extension);
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String text;

    Source(String className, String text) {
      super(uri(className, Kind.SOURCE), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }

  private static final class Capture extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, byte[]> classes;

    Capture(JavaFileManager standard, Map<String, byte[]> classes) {
      super(standard);
      this.classes = classes;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        JavaFileManager.Location location,
        String name,
        JavaFileObject.Kind kind,
        FileObject sibling) {
      return new SimpleJavaFileObject(uri(name, kind), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(name, toByteArray());
            }
          };
        }
      };
    }
  }
}
