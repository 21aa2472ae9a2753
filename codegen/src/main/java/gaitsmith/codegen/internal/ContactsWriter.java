package gaitsmith.codegen.internal;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import gaitsmith.modeler.internal.derive.ContactEquations;
import gaitsmith.modeler.internal.derive.WholeBodyEquations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.dynamics.ContactModel;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.support.GeneratedContacts;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the methods of {@link ContactModel}. */
final class ContactsWriter {
  private ContactsWriter() {}

  static void requireFits(List<Contact> contacts, Description description) {
    for (Contact contact : contacts) {
      if (!description.frames().contains(contact.frame())) {
        throw description
            .where()
            .error(Names.unknown("contact's frame", contact.frame(), description.frames()));
      }
      if (!description.robot().fittings().loops().isEmpty()) {
        throw description
            .where()
            .error("contacts are not generated for a robot with loops; use ContactDynamics");
      }
    }
  }

  static void addTo(
      TypeSpec.Builder type,
      List<Contact> contacts,
      ContactEquations equations,
      int inputs,
      Indices indices,
      KernelWriter kernels) {
    Kernel solve =
        new Kernel(
            "solveContacts",
            "The motion and the wrenches, from one factorisation of D with the contacts' rows.",
            List.of(
                indices.input("q"),
                indices.input(WholeBodyEquations.VELOCITY),
                new Kernel.Input(ContactEquations.INPUTS, inputs),
                new Kernel.Input(ContactEquations.SOFTNESS, contacts.size()),
                new Kernel.Input(ContactEquations.IS_IMPACT, 1)),
            List.of(
                indices.vector("acceleration", equations.change),
                Kernel.Output.numbered("wrenches", equations.wrenches),
                Kernel.Output.numbered("growth", equations.growth)));
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(solve.name()).addModifiers(Modifier.PRIVATE);
    type.addSuperinterface(ContactModel.class)
        .addField(
            FieldSpec.builder(
                    GeneratedContacts.class, "onContacts", Modifier.PRIVATE, Modifier.FINAL)
                .initializer(
                    "new $T(contacts(), $L, $L, this::$L)",
                    GeneratedContacts.class,
                    Indices.SIZE,
                    Indices.INPUTS,
                    solve.name())
                .build())
        .addMethod(list(contacts))
        .addMethod(entry("contactDynamics", "inputs", "acceleration", "wrenches"))
        .addMethod(entry("impact", "velocity"))
        .addMethod(kernels.withBody(KernelWriter.withArrays(method, solve), solve));
  }

  private static MethodSpec list(List<Contact> contacts) {
    CodeBlock entries =
        contacts.stream()
            .map(
                contact ->
                    CodeBlock.of(
                        "new $T($L, $T.$L, $L)",
                        Contact.class,
                        JavaNames.literal(contact.frame()),
                        Contact.Kind.class,
                        contact.kind(),
                        SetupWriter.numbers(new double[] {contact.x(), contact.y(), contact.z()})))
            .collect(CodeBlock.joining(",$W"));
    return KernelWriter.override("contacts")
        .returns(ParameterizedTypeName.get(List.class, Contact.class))
        .addStatement("return $T.of($L)", List.class, entries)
        .build();
  }

  private static MethodSpec entry(String name, String... arrays) {
    MethodSpec.Builder method =
        KernelWriter.override(name)
            .returns(boolean.class)
            .addParameter(RobotState.class, "state")
            .addParameter(boolean[].class, "stuck");
    for (String array : arrays) {
      method.addParameter(double[].class, array);
    }
    return method
        .addStatement("return onContacts.$L(state, stuck, $L)", name, String.join(", ", arrays))
        .build();
  }
}
