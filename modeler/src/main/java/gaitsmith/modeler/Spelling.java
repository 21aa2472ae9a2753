package gaitsmith.modeler;

import gaitsmith.modeler.internal.text.Names;
import java.util.Collection;

/** Spells names as descriptions and Gaitsmith's messages do. */
public final class Spelling {
  private Spelling() {}

  /** A constant as files, options and JSON have it: SLIP_ONLY is slip-only. */
  public static String of(Enum<?> constant) {
    return Names.of(constant);
  }

  /** A user's text in quotes, cut short if it is long. */
  public static String quote(String text) {
    return Names.quote(text);
  }

  /** "unknown kind 'name'", with the nearest valid name, or the valid ones if none is near. */
  public static String unknown(String kind, String name, Collection<String> valid) {
    return Names.unknown(kind, name, valid);
  }
}
