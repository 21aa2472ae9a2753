package gaitsmith.workbench.run;

import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Numbers;
import gaitsmith.modeler.text.TextFiles;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a height map's rows, from the top of its file down. */
final class HeightFile {
  private static final int MOST_PIXELS = 1 << 22;

  private HeightFile() {}

  /** Numbers between commas, in metres, with no header. */
  static double[][] table(Path file) {
    Location where = Location.of(file);
    String text = TextFiles.requireDecoded(TextFiles.read(file, InputLimits.FILE_BYTES), where);
    List<double[]> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, CSVFormat.RFC4180)) {
      for (CSVRecord record : parser) {
        Location line = where.atLine((int) record.getRecordNumber());
        if (record.stream().allMatch(String::isBlank)) {
          continue;
        }
        if (record.stream().anyMatch(cell -> cell.strip().matches("(?s).*[;\\t].*"))) {
          throw line.error("put commas between the heights, and write decimals with a point");
        }
        if (!rows.isEmpty() && record.size() != rows.get(0).length) {
          throw line.error(
              "this row has "
                  + record.size()
                  + " heights, and the first has "
                  + rows.get(0).length);
        }
        rows.add(
            record.stream()
                .mapToDouble(cell -> Numbers.parse(cell.strip(), line, "a height"))
                .toArray());
      }
    } catch (IOException | UncheckedIOException e) {
      throw where.error("not valid CSV: a quote is out of place");
    }
    if (rows.isEmpty()) {
      throw where.error("the file is empty");
    }
    return rows.toArray(double[][]::new);
  }

  /** Black is at zero, and white at the given height. Colours count as the mean of their three. */
  static double[][] picture(Path file, double white) {
    BufferedImage image = image(file);
    if (image.getColorModel() instanceof IndexColorModel palette) {
      image = palette.convertToIntDiscrete(image.getRaster(), false);
    }
    // The stored samples, since getRGB would bend a grey by its gamma and cut it to 8 bits.
    Raster samples = image.getRaster();
    int colours = image.getColorModel().getNumColorComponents();
    double most = colours * ((1 << image.getColorModel().getComponentSize(0)) - 1.0);
    double[][] rows = new double[image.getHeight()][image.getWidth()];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        for (int band = 0; band < colours; band++) {
          rows[y][x] += white * samples.getSample(x, y, band) / most;
        }
      }
    }
    return rows;
  }

  private static BufferedImage image(Path file) {
    byte[] bytes = TextFiles.bytes(file, InputLimits.FILE_BYTES);
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try {
      reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)));
      if ((long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
        throw Location.of(file).error("it has more than " + MOST_PIXELS + " pixels");
      }
      return reader.read(0);
    } catch (IOException e) {
      throw Location.of(file).error("this is not a whole PNG file");
    } finally {
      reader.dispose();
    }
  }
}
