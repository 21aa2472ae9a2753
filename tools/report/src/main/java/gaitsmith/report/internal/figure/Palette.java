package gaitsmith.report.internal.figure;

import java.util.HexFormat;

/** Colours that colour-blind readers can tell apart, as 0xRRGGBB. */
public final class Palette {
  /** Okabe and Ito's, without the yellow, which is faint on white. */
  private static final int[] SERIES = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  /** Viridis at nine even stops. */
  private static final int[] SCALE = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  static final int SIZE = SERIES.length;

  public static final int GUIDE = 0x666666;

  /** Of a map's cells. Neither is on the scale. */
  public static final int FAILED = 0xF5B78F;

  static final int NO_VALUE = 0xD9D9D9;

  private Palette() {}

  public static int colour(int index) {
    return SERIES[index % SIZE];
  }

  /** The same, pale enough to write on. */
  public static int pale(int index) {
    return mix(colour(index), 0xFFFFFF, 0.7);
  }

  /** From dark at 0 to light at 1. */
  public static int scale(double share) {
    double place = Math.max(0, Math.min(1, share)) * (SCALE.length - 1);
    int below = Math.min((int) place, SCALE.length - 2);
    return mix(SCALE[below], SCALE[below + 1], place - below);
  }

  /** The first colour at share 0, and the second at 1. */
  public static int mix(int first, int second, double share) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      double channel = (first >> shift & 255) * (1 - share) + (second >> shift & 255) * share;
      mixed |= (int) Math.round(channel) << shift;
    }
    return mixed;
  }

  /** As CSS and SVG write it. */
  public static String hex(int colour) {
    return "#" + HexFormat.of().toHexDigits(colour).substring(2);
  }
}
