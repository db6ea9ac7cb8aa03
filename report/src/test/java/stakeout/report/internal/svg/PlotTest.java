package stakeout.report.internal.svg;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PlotTest {
  private static List<String> labels(Ruler ruler, double low, double high) {
    Range positions = new Range(ruler.position(low), ruler.position(high));
    return ruler.ticks(positions, 5).stream().map(Ruler.Tick::label).toList();
  }

  @Test
  void ticksAreRound() {
    assertThat(labels(Ruler.linear(""), -0.11, 0.32))
        .containsExactly("−0.1", "0", "0.1", "0.2", "0.3");
    assertThat(labels(Ruler.linear(""), 5e6, 5e6 + 1)).contains("5000000.2");
    assertThat(labels(Ruler.count(""), 2.9, 4.1)).containsExactly("3", "4");
    assertThat(labels(Ruler.logarithmic(""), 1e-6, 1e-3))
        .containsExactly("1e−6", "1e−5", "0.0001", "0.001");
    assertThat(labels(new Ruler("", Ruler.Kind.LONGITUDE), 178.5, 181.5))
        .containsExactly("179°E", "180°", "179°W");
  }

  @Property(seed = "7", tries = 100)
  void anyRangeHasDistinctTicksAndBands(
      @ForAll @IntRange(min = -30, max = 30) int offset,
      @ForAll @IntRange(min = -30, max = 30) int length) {
    Range values = Range.of(Math.pow(7, offset), Math.pow(7, offset) + Math.pow(3, length));
    Range range = values.drawable();
    assertThat(labels(Ruler.linear(""), range.low(), range.high()))
        .doesNotHaveDuplicates()
        .hasSizeBetween(2, 6);
    assertThat(ColourScale.covering("", values, Palette.PURPLE).colours().length).isBetween(8, 22);
  }

  @Test
  void theScaleDarkensInEvenSteps() {
    int[] colours = ColourScale.covering("", new Range(0, 1), Palette.PURPLE).colours();
    for (int band = 1; band < colours.length; band++) {
      assertThat(lightness(colours[band - 1]) - lightness(colours[band])).isBetween(2.6, 4.4);
    }
  }

  /** Returns CIE L*, which the scale was not built from. */
  private static double lightness(int colour) {
    double[] weights = {0.0722, 0.7152, 0.2126};
    double luminance = 0;
    for (int channel = 0; channel < 3; channel++) {
      double encoded = ((colour >> 8 * channel) & 255) / 255.0;
      luminance += weights[channel] * Math.pow((encoded + 0.055) / 1.055, 2.4);
    }
    return 116 * Math.cbrt(luminance) - 16;
  }

  @Test
  void anotherDecoderReadsTheImage() throws IOException {
    byte[] png =
        Png.encode(
            3,
            2,
            new int[] {0x102030, 0xF0E0D0},
            y -> IntStream.range(0, 3).map(x -> (x + y) % 3 - 1).toArray());
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    assertThat(image.getRGB(0, 0, 3, 2, null, 0, 3))
        .containsExactly(0xFFFFFF, 0xFF102030, 0xFFF0E0D0, 0xFF102030, 0xFFF0E0D0, 0xFFFFFF);
  }

  @Test
  void aMillionPointsMakeSmallPictures() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = random.doubles(1_000_000).toArray();
    double[] y = random.doubles(1_000_000).toArray();
    Ruler plain = Ruler.linear("");
    Range unit = new Range(0, 1);
    Basemap base =
        new Basemap(
            unit,
            unit,
            plain,
            plain,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            RouteLines.NONE);
    MapPicture map =
        new MapPicture(
            "",
            base,
            new Shading.Dots(x, y, y),
            ColourScale.covering("", unit, Palette.PURPLE),
            List.of(new Marks("", Marker.SITE, x, y, List.of())),
            List.of(),
            true);
    assertThat(map.draw().svg().length()).isLessThan(700_000);
    Arrays.sort(x);
    assertThat(
            new Chart("", Ruler.linear(""), Ruler.linear(""))
                .add("", Chart.Style.LINE, x, y)
                .draw()
                .document()
                .length())
        .isLessThan(60_000);
  }
}
