package gaitsmith.modeler.internal.formula;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses arithmetic with the usual precedence, by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["deg" | "°" | "rad"] ["^" signed]
 * atom    = number | "(" sum ")" | name ["." name | "(" sum {"," sum} ")"]
 * </pre>
 */
final class FormulaParser {

  private static final Pattern NAME = Pattern.compile(Names.WORD.pattern() + "|`[^`]+`");
  private static final Pattern NUMBER = Pattern.compile(Numbers.UNSIGNED);
  private static final Pattern UNIT = Pattern.compile("deg\\b|°|rad\\b");

  private final String text;
  private final Location where;
  private int at;
  private int depth;

  FormulaParser(String text, Location where) {
    this.text = text.replace('−', '-');
    this.where = where;
  }

  Term parse() {
    if (text.length() > InputLimits.FORMULA_CHARACTERS) {
      throw where.error(
          "a formula may have " + InputLimits.FORMULA_CHARACTERS + " characters at most");
    }
    if (text.isEmpty()) {
      throw where.error("expected a number or a formula, but found nothing");
    }
    Term term = sum();
    if (at < text.length()) {
      throw expected("an operator");
    }
    return term;
  }

  private Term sum() {
    Term term = product();
    for (String op = take("+", "-"); op != null; op = take("+", "-")) {
      term = new Term.Call(op, List.of(term, product()));
    }
    return term;
  }

  private Term product() {
    Term term = signed();
    for (String op = take("*", "/"); op != null; op = take("*", "/")) {
      term = new Term.Call(op, List.of(term, signed()));
    }
    return term;
  }

  private Term signed() {
    if (++depth > InputLimits.NESTING) {
      throw where.error("a formula may nest " + InputLimits.NESTING + " levels deep at most");
    }
    String sign = take("+", "-");
    Term term = sign != null ? scaled(signed(), sign.equals("-") ? -1 : 1) : power();
    depth--;
    return term;
  }

  private Term power() {
    Term term = atom();
    String unit = take(UNIT);
    if (unit != null && !unit.equals("rad")) {
      term = scaled(term, Math.PI / 180);
    }
    return take("^") == null ? term : new Term.Call("^", List.of(term, signed()));
  }

  private static Term scaled(Term term, double factor) {
    return new Term.Call("*", List.of(new Term.Constant(factor), term));
  }

  private Term atom() {
    String number = take(NUMBER);
    if (number != null) {
      return new Term.Constant(Numbers.parse(number, where, "in " + Names.quote(text)));
    }
    if (take("(") != null) {
      return closed(sum());
    }
    String name = name("a number, a name or '('");
    if (take(".") != null) {
      return new Term.Field(name, name("a quantity, such as x or pitch"));
    }
    if (take("(") == null) {
      return new Term.Name(name);
    }
    List<Term> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (take(",") != null);
    return closed(new Term.Call(name, arguments));
  }

  private Term closed(Term term) {
    if (take(")") == null) {
      throw expected("')'");
    }
    return term;
  }

  private String name(String expectation) {
    String name = take(NAME);
    if (name == null) {
      throw expected(expectation);
    }
    return name.startsWith("`") ? name.substring(1, name.length() - 1) : name;
  }

  private @Nullable String take(String... symbols) {
    skipSpace();
    for (String symbol : symbols) {
      if (text.startsWith(symbol, at)) {
        at += symbol.length();
        return symbol;
      }
    }
    return null;
  }

  private @Nullable String take(Pattern pattern) {
    skipSpace();
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  private void skipSpace() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
  }

  private InputException expected(String what) {
    String rest = text.substring(at);
    String found = rest.isEmpty() ? "at the end" : "before " + Names.quote(rest);
    String hint = rest.matches(",\\d.*") ? "; write decimals with a point" : "";
    return where.error("in " + Names.quote(text) + ": expected " + what + " " + found + hint);
  }
}
