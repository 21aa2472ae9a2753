package gaitsmith.report.internal.files;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.geometry.RobotGeometry;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.text.StringEscapeUtils;

/** Words and numbers for people to read in HTML and SVG. */
public final class Text {
  private Text() {}

  /** Text for an element or a quoted attribute. What XML forbids is left out. */
  public static String escape(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  /** Whether a coordinate is a prismatic joint's. */
  public static boolean slides(RobotDescription robot, String coordinate) {
    return robot.geometry().joint(coordinate).filter(RobotGeometry.Motion::slides).isPresent();
  }

  /** The unit of what drives a coordinate. */
  public static String effortUnit(RobotDescription robot, String coordinate) {
    return slides(robot, coordinate) ? "N" : "N·m";
  }

  /** A number to so many significant digits, without trailing zeros; a dash if it is not finite. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 7
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
