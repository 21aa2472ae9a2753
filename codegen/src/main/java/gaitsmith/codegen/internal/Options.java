package gaitsmith.codegen.internal;

import gaitsmith.codegen.Generator;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.dynamics.Contact;
import java.util.List;
import javax.lang.model.SourceVersion;

/**
 * What to generate, besides the description's own content.
 *
 * @param derivatives whether to add the derivatives of inverse and forward dynamics
 * @param batch whether to add SIMD evaluation, which needs the Vector API
 * @param contacts those whose dynamics to add
 */
public record Options(
    String packageName, boolean derivatives, boolean batch, List<Contact> contacts) {
  public static final Options DEFAULTS =
      new Options(Generator.DEFAULT_PACKAGE, false, false, List.of());

  /** Checks the package's name, and copies the list. */
  public Options {
    contacts = List.copyOf(contacts);
    if (!SourceVersion.isName(packageName)
        || !packageName.matches("[\\w.]+")
        || (packageName + ".").startsWith("java.")) {
      throw new IllegalArgumentException(Names.quote(packageName) + " is not a Java package name");
    }
  }

  /** The qualified name of a description's class. */
  public String className(Description description) {
    return packageName + "." + JavaNames.className(description.name());
  }
}
