package gaitsmith.report.internal.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "-0.0,0",
    "0.30000001,0.3",
    "1234.5,1230",
    "0.000423,0.000423",
    "-0.0000423,-4.23e-5",
    "1e9,1e9",
    "NaN,–"
  })
  void numbersAreShort(double value, String text) {
    assertEquals(text, Text.number(value, 3));
  }
}
