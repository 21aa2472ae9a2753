package gaitsmith.report.internal.figure;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;

/**
 * A sans-serif font of estimated measures. It never loads a real one, so a figure comes out the
 * same on every machine, and on one that has no fonts.
 */
final class EstimatedFont extends Font {
  private static final long serialVersionUID = 1;
  private static final float ASCENT = 0.92f;
  private static final float DESCENT = 0.25f;

  EstimatedFont(int style, int size) {
    super(SANS_SERIF, style, size);
  }

  /** Helvetica's, roughly. */
  double width(String text) {
    return text.codePoints().mapToDouble(EstimatedFont::ems).sum() * size * (isBold() ? 1.07 : 1);
  }

  private static double ems(int c) {
    if (" .,:;|'!()/-fijlrtI".indexOf(c) >= 0) {
      return 0.29;
    }
    if (Character.isIdeographic(c)) {
      return 1;
    }
    return Character.isUpperCase(c) || c == 'm' || c == 'w' ? 0.74 : 0.556;
  }

  FontMetrics metrics() {
    return new FontMetrics(this) {
      private static final long serialVersionUID = 1;

      @Override
      public int getAscent() {
        return Math.round(ASCENT * size);
      }

      @Override
      public int getDescent() {
        return Math.round(DESCENT * size);
      }

      @Override
      public int stringWidth(String text) {
        return (int) Math.ceil(width(text));
      }
    };
  }

  @Override
  public LineMetrics getLineMetrics(String text, FontRenderContext context) {
    return new Line(text.length(), size);
  }

  private static final class Line extends LineMetrics {
    private final int characters;
    private final float size;

    Line(int characters, float size) {
      this.characters = characters;
      this.size = size;
    }

    @Override
    public int getNumChars() {
      return characters;
    }

    @Override
    public float getAscent() {
      return ASCENT * size;
    }

    @Override
    public float getDescent() {
      return DESCENT * size;
    }

    @Override
    public float getLeading() {
      return 0;
    }

    @Override
    public float getHeight() {
      return getAscent() + getDescent();
    }

    @Override
    public int getBaselineIndex() {
      return ROMAN_BASELINE;
    }

    @Override
    public float[] getBaselineOffsets() {
      return new float[3];
    }

    @Override
    public float getStrikethroughOffset() {
      return 0;
    }

    @Override
    public float getStrikethroughThickness() {
      return 0;
    }

    @Override
    public float getUnderlineOffset() {
      return 0;
    }

    @Override
    public float getUnderlineThickness() {
      return 0;
    }
  }
}
