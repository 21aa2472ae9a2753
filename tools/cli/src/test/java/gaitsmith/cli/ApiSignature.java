package gaitsmith.cli;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine;

/**
 * The public API as lines of {@code subject: fact}. Each fact is something that a program may rely
 * on, so a later release must keep every line. The exception is a duty, a method that a subclass
 * must implement: those may go, but none may be added.
 */
public final class ApiSignature {
  static final String DUTY = ": must implement ";
  static final String EXTENDABLE = ": can be extended";

  /** The one constant that is meant to change: the runtime's own revision. */
  private static final String REVISION = "CONTRACT";

  private final SortedSet<String> lines = new TreeSet<>();

  private ApiSignature() {}

  /** Prints the signature of these jars, which must also be on the class path. */
  public static void main(String[] jars) throws Exception {
    List<Class<?>> types = new ArrayList<>();
    for (String path : jars) {
      try (JarFile jar = new JarFile(path)) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          String name = entry.getName().replace('/', '.');
          if (name.matches("gaitsmith\\.[\\w.$]+\\.class") && !name.contains(".internal.")) {
            types.add(Class.forName(name.replaceFirst("\\.class$", "")));
          }
        }
      }
    }
    SortedSet<String> signature = ofTypes(types);
    signature.addAll(ofTools());
    signature.forEach(System.out::println);
  }

  /** The facts about those of the types that are public. */
  static SortedSet<String> ofTypes(List<Class<?>> types) throws IllegalAccessException {
    ApiSignature signature = new ApiSignature();
    for (Class<?> type : types) {
      if (isPublic(type)) {
        signature.addType(type);
      }
    }
    return signature.lines;
  }

  /** The command line's options, and the Maven plugin's parameters. */
  static SortedSet<String> ofTools() throws IOException {
    ApiSignature signature = new ApiSignature();
    new CommandLine(Main.class).getSubcommands().forEach(signature::addCommand);
    signature.addPlugin();
    return signature.lines;
  }

  private void addCommand(String name, CommandLine command) {
    for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
      for (String flag : option.names()) {
        lines.add("command " + name + ": " + flag + " takes " + option.arity());
      }
    }
  }

  private void addPlugin() throws IOException {
    String resource = "/META-INF/maven/plugin.xml";
    String descriptor;
    try (InputStream in = ApiSignature.class.getResourceAsStream(resource)) {
      descriptor =
          new String(Objects.requireNonNull(in, resource).readAllBytes(), StandardCharsets.UTF_8);
    }
    String goal = "";
    Matcher tag =
        Pattern.compile("<goal>(.*?)<|<name>(\\w+)</name>\\s*<type>(.*?)<").matcher(descriptor);
    while (tag.find()) {
      if (tag.group(1) != null) {
        goal = tag.group(1);
      } else {
        lines.add("goal " + goal + ": " + tag.group(3) + " " + tag.group(2));
      }
    }
  }

  private static boolean isPublic(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return Modifier.isPublic(type.getModifiers()) && (outer == null || isPublic(outer));
  }

  private void addType(Class<?> type) throws IllegalAccessException {
    String subject = type.getName();
    lines.add(subject + ": " + (type.isInterface() ? "interface" : "class"));
    boolean extendable = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    if (extendable) {
      lines.add(subject + EXTENDABLE);
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      boolean isAbstract = Modifier.isAbstract(type.getModifiers());
      addMember(type, constructor, (isAbstract ? "super" : "new") + parameters(constructor));
    }
    // Inherited members count as the type's own, so that one may move up.
    for (Class<?> owner : withSupertypes(type)) {
      if (owner != type && isPublic(owner)) {
        lines.add(subject + ": is a " + owner.getName());
      }
      if (owner.getName().startsWith("gaitsmith.")) {
        addMembers(type, owner, extendable);
      }
    }
    for (Method method : extendable ? duties(type) : List.<Method>of()) {
      lines.add(subject + DUTY + method.getName() + parameters(method));
    }
  }

  private void addMembers(Class<?> type, Class<?> owner, boolean extendable)
      throws IllegalAccessException {
    for (Method method : owner.getDeclaredMethods()) {
      String call = method.getName() + parameters(method);
      addMember(type, method, name(method.getGenericReturnType()) + " " + call);
      if (extendable && isOverridable(type, method)) {
        addMember(type, method, "overridable " + call);
      }
    }
    for (Field field : owner.getDeclaredFields()) {
      addMember(type, field, name(field.getGenericType()) + " " + field.getName() + value(field));
    }
  }

  /** Not if the type, or a class between it and the method's owner, has made the method final. */
  private static boolean isOverridable(Class<?> type, Method method) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Method other : owner.getDeclaredMethods()) {
        boolean same =
            other.getName().equals(method.getName())
                && Arrays.equals(other.getParameterTypes(), method.getParameterTypes());
        if (same && Modifier.isFinal(other.getModifiers())) {
          return false;
        }
      }
    }
    return !Modifier.isStatic(method.getModifiers());
  }

  /** A constant's value is compiled into the programs that use it. */
  private static String value(Field field) throws IllegalAccessException {
    int constant = Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL;
    boolean inlined = field.getType().isPrimitive() || field.getType() == String.class;
    return inlined
            && (field.getModifiers() & constant) == constant
            && !field.getName().equals(REVISION)
        ? " = " + field.get(null)
        : "";
  }

  private void addMember(Class<?> type, Member member, String declaration) {
    int modifiers = member.getModifiers();
    if (member.isSynthetic()
        || !(Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers))) {
      return;
    }
    String access = Modifier.toString(modifiers & (Modifier.PROTECTED | Modifier.STATIC));
    lines.add(type.getName() + ": " + (access + " " + declaration).strip());
  }

  /** The public and protected methods that are still abstract in this type. */
  private static List<Method> duties(Class<?> type) {
    List<Method> methods = new ArrayList<>(List.of(type.getMethods()));
    Set<String> seen = new HashSet<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (seen.add(method.getName() + parameters(method))) {
          methods.add(method);
        }
      }
    }
    return methods.stream().filter(method -> Modifier.isAbstract(method.getModifiers())).toList();
  }

  private static Set<Class<?>> withSupertypes(Class<?> type) {
    Set<Class<?>> found = new LinkedHashSet<>();
    Deque<Class<?>> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      Class<?> next = pending.remove();
      found.add(next);
      // Above the JDK's own types, what there is depends on the JDK.
      if (next.getName().startsWith("gaitsmith.")) {
        pending.addAll(List.of(next.getInterfaces()));
        Optional.ofNullable(next.getSuperclass()).ifPresent(pending::add);
      }
    }
    found.remove(Object.class);
    return found;
  }

  private static String parameters(Executable executable) {
    String thrown = names(executable.getGenericExceptionTypes());
    return "("
        + names(executable.getGenericParameterTypes())
        + (executable.isVarArgs() ? " as varargs)" : ")")
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(ApiSignature::name).collect(Collectors.joining(", "));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
  }
}
