package gaitsmith.report.internal.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExcerptTest {
  private static List<String> spans(int count, int... troubles) {
    Excerpt<Integer> excerpt = new Excerpt<>(20);
    for (int i = 0; i < count; i++) {
      if (Arrays.binarySearch(troubles, i) >= 0) {
        excerpt.keepAround(Excerpt.Reason.TROUBLE);
      }
      excerpt.add(i);
    }
    return excerpt.finish().stream().map(each -> each.get(0) + "+" + each.size()).toList();
  }

  @Test
  void keepsTheEndsAndTheFirstTrouble() {
    assertEquals(List.of("0+1"), spans(1));
    assertEquals(List.of("0+40"), spans(40, 25));
    assertEquals(List.of("0+20", "21+20"), spans(41));
    assertEquals(List.of("0+20", "48+5", "80+20"), spans(100, 50, 60));
    assertEquals(List.of("0+24", "80+20"), spans(100, 21));
  }
}
