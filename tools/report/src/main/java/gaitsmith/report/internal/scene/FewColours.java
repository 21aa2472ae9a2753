package gaitsmith.report.internal.scene;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** Reduces a picture to its commonest colours: flat areas keep theirs exactly, and edges nearly. */
final class FewColours {
  private static final int COLOURS = 64;

  private FewColours() {}

  /** The canvas, which is of TYPE_INT_RGB, with an indexed palette. */
  static BufferedImage of(BufferedImage canvas) {
    int[] pixels = ((DataBufferInt) canvas.getRaster().getDataBuffer()).getData();
    Map<Integer, Integer> counts = new HashMap<>();
    eachRun(pixels, (from, to) -> counts.merge(pixels[from], to - from, Integer::sum));
    int[] palette =
        counts.keySet().stream()
            .sorted(Comparator.comparing(counts::get, Comparator.reverseOrder()))
            .limit(COLOURS)
            .mapToInt(Integer::intValue)
            .toArray();
    IndexColorModel model =
        new IndexColorModel(
            8, COLOURS, Arrays.copyOf(palette, COLOURS), 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage frame =
        new BufferedImage(
            canvas.getWidth(), canvas.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    byte[] indices = ((DataBufferByte) frame.getRaster().getDataBuffer()).getData();
    Map<Integer, Byte> nearest = new HashMap<>();
    eachRun(
        pixels,
        (from, to) ->
            Arrays.fill(
                indices,
                from,
                to,
                nearest.computeIfAbsent(pixels[from], colour -> nearest(palette, colour))));
    return frame;
  }

  private static void eachRun(int[] pixels, BiConsumer<Integer, Integer> action) {
    int from = 0;
    for (int to = 1; to <= pixels.length; to++) {
      if (to == pixels.length || pixels[to] != pixels[from]) {
        action.accept(from, to);
        from = to;
      }
    }
  }

  private static byte nearest(int[] palette, int colour) {
    int best = 0;
    for (int i = 1; i < palette.length; i++) {
      best = distance(palette[i], colour) < distance(palette[best], colour) ? i : best;
    }
    return (byte) best;
  }

  private static int distance(int first, int second) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      sum += Math.abs((first >> shift & 255) - (second >> shift & 255));
    }
    return sum;
  }
}
