package gaitsmith.report.internal.figure;

import gaitsmith.report.internal.files.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;

/**
 * Writes a chart's shapes and text as SVG elements. Batik's and JFreeSVG's do more, but fail on a
 * machine without fonts. Nothing is clipped, since every axis spans its data.
 */
final class SvgGraphics extends AbstractGraphics2D {
  /** By {@link PathIterator}'s segment types. */
  private static final String COMMANDS = "MLQCZ";

  private static final int[] COORDINATES = {2, 2, 4, 6, 0};

  private final StringBuilder svg;

  SvgGraphics(StringBuilder svg) {
    super(false);
    this.svg = svg;
    gc = new GraphicContext();
  }

  private SvgGraphics(SvgGraphics other) {
    super(other);
    svg = other.svg;
  }

  @Override
  public Graphics create() {
    return new SvgGraphics(this);
  }

  @Override
  public void draw(Shape shape) {
    BasicStroke stroke = (BasicStroke) getStroke();
    path(shape);
    svg.append(" fill=\"none\" stroke=\"").append(colour());
    svg.append("\" stroke-width=\"").append(stroke.getLineWidth());
    float[] dashes = stroke.getDashArray();
    if (dashes != null) {
      svg.append("\" stroke-dasharray=\"").append(dashes[0]).append(' ').append(dashes[1]);
    }
    svg.append("\"/>\n");
  }

  @Override
  public void fill(Shape shape) {
    if (((Color) getPaint()).getAlpha() > 0) {
      path(shape);
      svg.append(" fill=\"").append(colour()).append("\"/>\n");
    }
  }

  private void path(Shape shape) {
    svg.append("<path d=\"");
    double[] at = new double[6];
    for (PathIterator each = shape.getPathIterator(getTransform()); !each.isDone(); each.next()) {
      int type = each.currentSegment(at);
      svg.append(COMMANDS.charAt(type));
      for (int i = 0; i < COORDINATES[type]; i++) {
        svg.append(i == 0 ? "" : " ").append(rounded(at[i]));
      }
    }
    svg.append('"');
  }

  /** Anchored at its middle, so that an error in the estimated width is shared by both ends. */
  @Override
  public void drawString(String text, float x, float y) {
    EstimatedFont font = estimated(getFont());
    AffineTransform place = getTransform();
    place.translate(x + font.width(text) / 2, y);
    long degrees = Math.round(Math.toDegrees(Math.atan2(place.getShearY(), place.getScaleX())));
    svg.append("<text transform=\"translate(").append(rounded(place.getTranslateX()));
    svg.append(' ').append(rounded(place.getTranslateY())).append(')');
    svg.append(degrees == 0 ? "" : " rotate(" + degrees + ")");
    svg.append("\" font-size=\"").append(font.getSize()).append("\" fill=\"").append(colour());
    svg.append(font.isBold() ? "\" font-weight=\"bold\">" : "\">");
    svg.append(Text.escape(text)).append("</text>\n");
  }

  private static double rounded(double pixels) {
    return Math.round(pixels * 100) / 100.0;
  }

  private String colour() {
    return Palette.hex(((Color) getPaint()).getRGB());
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    return estimated(font).metrics();
  }

  private static EstimatedFont estimated(Font font) {
    return new EstimatedFont(font.getStyle(), font.getSize());
  }

  @Override
  public void dispose() {}

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw noPixels();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw noPixels();
  }

  @Override
  public boolean drawImage(
      Image image, int x, int y, int width, int height, ImageObserver observer) {
    throw noPixels();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    throw noPixels();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    throw noPixels();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw noPixels();
  }

  @Override
  public void setXORMode(Color colour) {
    throw noPixels();
  }

  private static UnsupportedOperationException noPixels() {
    return new UnsupportedOperationException("a figure has shapes and text, but no pixels");
  }
}
