package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Numbers;
import gaitsmith.runtime.control.Range;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * An element of an MJCF, with the defaults that it inherits.
 *
 * @param layers its defaults from the outermost class inwards, and last itself
 */
record MjcfElement(List<XmlElement> layers) {
  static MjcfElement of(XmlElement xml) {
    return new MjcfElement(List.of(xml));
  }

  XmlElement xml() {
    return layers.get(layers.size() - 1);
  }

  Location where() {
    return xml().where();
  }

  /** Such as "joint 'knee'", for messages. */
  String subject() {
    String tag = xml().tag();
    return xml()
        .attribute("name")
        .map(name -> tag + " " + Names.quote(name))
        .orElse("<" + tag + ">");
  }

  InputException error(String cause) {
    return where().error(subject() + ": " + cause);
  }

  /** The refusal of something that would change the equations of motion. */
  InputException notModelled(String feature) {
    return error(feature + " is not modelled; remove it to read the robot without it");
  }

  /** Refuses other attributes, as MuJoCo does. The known ones are separated by spaces. */
  MjcfElement withOnly(String known) {
    List<String> names = List.of(known.strip().split("\\s+"));
    for (XmlElement layer : layers) {
      for (String name : layer.attributes().keySet()) {
        if (!names.contains(name)) {
          throw layer.where().error(subject() + ": " + Names.unknown("attribute", name, names));
        }
      }
    }
    return this;
  }

  /** The innermost layer that gives any of these attributes. */
  Optional<XmlElement> giving(String... attributes) {
    return layers.stream()
        .filter(layer -> Stream.of(attributes).anyMatch(layer.attributes()::containsKey))
        .reduce((outer, inner) -> inner);
  }

  boolean has(String attribute) {
    return giving(attribute).isPresent();
  }

  Optional<String> text(String attribute) {
    return giving(attribute).flatMap(layer -> layer.attribute(attribute));
  }

  /** A name. An empty one is none. */
  Optional<String> name(String attribute) {
    return text(attribute)
        .filter(text -> !text.isEmpty())
        .map(text -> new Node.Scalar(where(), text).name());
  }

  String requiredName(String attribute) {
    return name(attribute).orElseThrow(() -> error("it has no " + attribute));
  }

  /** One of some keywords, of which the first is the default. */
  String choice(String attribute, String... keywords) {
    Location where = giving(attribute).orElse(xml()).where();
    return Names.require(attribute, text(attribute).orElse(keywords[0]), List.of(keywords), where);
  }

  boolean isTrue(String attribute) {
    return choice(attribute, "false", "true").equals("true");
  }

  double number(String attribute, double fallback) {
    return numbers(attribute, fallback)[0];
  }

  /** As many numbers as the fallback has. */
  double[] numbers(String attribute, double... fallback) {
    return overlay(attribute, fallback.length, fallback);
  }

  /** The same where a layer may give the first few alone, and inherit the rest. */
  double[] leading(String attribute, double... fallback) {
    return overlay(attribute, 1, fallback);
  }

  /** However many numbers there are. */
  double[] all(String attribute) {
    return numbers(
        attribute, new double[text(attribute).orElse("").strip().split("\\s+", -1).length]);
  }

  Vector3D vector(String attribute, double... fallback) {
    return new Vector3D(numbers(attribute, fallback));
  }

  private double[] overlay(String attribute, int fewest, double[] fallback) {
    double[] values = fallback.clone();
    String subject = subject() + ": " + attribute;
    for (XmlElement layer : layers) {
      Optional<String> text = layer.attribute(attribute);
      if (text.isPresent()) {
        String[] words = text.get().strip().split("\\s+", -1);
        if (words.length < fewest || words.length > values.length) {
          String count = (fewest < values.length ? "at most " : "") + values.length;
          throw layer
              .where()
              .error(subject + " needs " + count + " numbers, but has " + words.length);
        }
        for (int i = 0; i < words.length; i++) {
          boolean endless = attribute.endsWith("range") && words[i].matches("(?i)[+-]?inf(inity)?");
          double sign = words[i].startsWith("-") ? -1 : 1;
          values[i] =
              endless
                  ? sign * Double.POSITIVE_INFINITY
                  : Numbers.parse(words[i], layer.where(), subject);
        }
      }
    }
    return values;
  }

  /** A quantity that cannot be negative. */
  double amount(String attribute, double fallback) {
    double value = number(attribute, fallback);
    if (value < 0) {
      throw error(attribute + " cannot be negative");
    }
    return value;
  }

  /** A stiffness or a damping, which MuJoCo lets be a polynomial. */
  double linear(String attribute) {
    double[] coefficients = leading(attribute, 0, 0, 0);
    if (coefficients[1] != 0 || coefficients[2] != 0) {
      throw notModelled("polynomial " + attribute);
    }
    if (coefficients[0] < 0) {
      throw error(attribute + " cannot be negative");
    }
    return coefficients[0];
  }

  /** A range, if its switch is on, or is automatic and the range goes from low to high. */
  Optional<Range> range(String attribute, String limited, double scale) {
    double[] ends = numbers(attribute, 0, 0);
    String setting = choice(limited, "auto", "true", "false");
    if (setting.equals("true") && ends[0] >= ends[1]) {
      throw error("it is limited, so its " + attribute + " must go from low to high");
    }
    return setting.equals("false")
        ? Optional.empty()
        : Joint.within(Optional.empty(), scale * ends[0], scale * ends[1]);
  }
}
