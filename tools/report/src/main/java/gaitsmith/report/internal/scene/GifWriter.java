package gaitsmith.report.internal.scene;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Scenes side by side as a looping GIF, in real time. */
public final class GifWriter {
  private static final int CENTISECONDS_PER_FRAME = 4;

  /** Of a longer run, the end is shown. */
  private static final double MOST_SECONDS = 40;

  private static final int MOST_COLUMNS = 3;
  private static final int GUTTER = 4;
  private static final String FORMAT = "javax_imageio_gif_image_1.0";

  private final List<Scene> scenes;
  private final int columns;
  private final int width;
  private final int height;
  private final BufferedImage canvas;

  private GifWriter(List<Scene> scenes) {
    this.scenes = scenes;
    columns = Math.min(scenes.size(), MOST_COLUMNS);
    width = scenes.size() == 1 ? 480 : 300;
    height = width * 5 / 8;
    int rows = (scenes.size() - 1) / columns + 1;
    canvas =
        new BufferedImage(
            columns * (width + GUTTER) - GUTTER,
            rows * (height + GUTTER) - GUTTER,
            BufferedImage.TYPE_INT_RGB);
  }

  public static byte[] write(List<Scene> scenes) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      new GifWriter(scenes).writeFrames(writer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  private void writeFrames(ImageWriter writer) throws IOException {
    Scene longest = Collections.max(scenes, Comparator.comparingDouble(Scene::end));
    double interval = CENTISECONDS_PER_FRAME / 100.0;
    int frames =
        Math.max(
            1,
            (int)
                Math.round(
                    Math.min(MOST_SECONDS, longest.end() - longest.resumptionTime()) / interval));
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    writer.prepareWriteSequence(null);
    for (int left = frames - 1; left >= 0; left--) {
      paint(longest.end() - left * interval);
      BufferedImage frame = FewColours.of(canvas);
      writer.writeToSequence(
          new IIOImage(frame, null, metadata(writer, frame, left == frames - 1)), settings);
    }
    writer.endWriteSequence();
  }

  private void paint(double time) {
    Graphics2D whole = canvas.createGraphics();
    whole.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    whole.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    whole.fillRect(0, 0, canvas.getWidth(), canvas.getHeight());
    for (int i = 0; i < scenes.size(); i++) {
      Graphics2D pen =
          (Graphics2D)
              whole.create(
                  i % columns * (width + GUTTER), i / columns * (height + GUTTER), width, height);
      ScenePainter.paint(scenes.get(i), time, pen, width, height);
      pen.dispose();
    }
    whole.dispose();
  }

  /** A frame's delay; the first frame also carries the block that makes the GIF loop. */
  private static IIOMetadata metadata(ImageWriter writer, BufferedImage frame, boolean first)
      throws IOException {
    IIOMetadataNode root = new IIOMetadataNode(FORMAT);
    IIOMetadataNode control = new IIOMetadataNode("GraphicControlExtension");
    Map.of(
            "disposalMethod", "none",
            "userInputFlag", "FALSE",
            "transparentColorFlag", "FALSE",
            "transparentColorIndex", "0",
            "delayTime", Integer.toString(CENTISECONDS_PER_FRAME))
        .forEach(control::setAttribute);
    root.appendChild(control);
    if (first) {
      IIOMetadataNode loop = new IIOMetadataNode("ApplicationExtension");
      loop.setAttribute("applicationID", "NETSCAPE");
      loop.setAttribute("authenticationCode", "2.0");
      loop.setUserObject(new byte[] {1, 0, 0});
      root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
    }
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), null);
    metadata.mergeTree(FORMAT, root);
    return metadata;
  }
}
