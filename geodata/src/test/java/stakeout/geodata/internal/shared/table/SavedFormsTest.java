package stakeout.geodata.internal.shared.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import stakeout.core.InputException;

class SavedFormsTest {
  private static final Map<String, byte[]> FORMS = Samples.saved();

  @TestFactory
  Stream<DynamicTest> everyFormGivesOneResult() {
    return FORMS.entrySet().stream()
        .map(
            form ->
                DynamicTest.dynamicTest(
                    form.getKey(),
                    () -> {
                      Places places = Places.of(Samples.read(form.getValue()));
                      assertThat(places.lonLat()).as(form.getKey()).isTrue();
                      assertThat(places.table().column("level").numbers())
                          .as(form.getKey())
                          .containsExactly(Samples.LEVELS);
                      Column names = UsualColumns.stationName(places.table()).orElseThrow();
                      for (int row = 0; row < Samples.NAMES.length; row++) {
                        assertThat(places.points()[row])
                            .as(form.getKey())
                            .containsExactly(Samples.PLACES[row], within(1e-12));
                        assertThat(names.text(row)).as(form.getKey()).isEqualTo(Samples.NAMES[row]);
                      }
                    }));
  }

  @Property(seed = "7", tries = 3000)
  void aDamagedFileGivesAResultOrANamedError(
      @ForAll long seed, @ForAll @IntRange(max = 999) int form) {
    SplittableRandom random = new SplittableRandom(31 * seed + form);
    byte[] bytes = List.copyOf(FORMS.values()).get(form % FORMS.size()).clone();
    for (int edits = random.nextInt(1, 6); edits > 0 && bytes.length > 0; edits--) {
      bytes = mutated(bytes, random);
    }
    try {
      Places places = Places.of(Samples.read(bytes));
      assertThat(places.points().length).isEqualTo(places.table().rowCount()).isPositive();
      assertThat(
              Arrays.stream(places.points())
                  .flatMapToDouble(Arrays::stream)
                  .allMatch(Double::isFinite))
          .isTrue();
      Column level = places.table().column("level");
      double[] values = level.numbers();
      assertThat(Arrays.stream(values).noneMatch(Double::isInfinite)).isTrue();
      if (Arrays.stream(values).anyMatch(Double::isNaN)) {
        assertThat(places.table().warnings())
            .anyMatch(warning -> warning.contains("column '" + level.name() + "'"));
      }
    } catch (InputException e) {
      assertThat(e.getMessage()).contains("stations").doesNotContain("Exception");
    }
  }

  private static byte[] mutated(byte[] bytes, SplittableRandom random) {
    String marks = ",;\t \n\r\"'#.-e0919[]{}:<|";
    int at = random.nextInt(bytes.length);
    int length = random.nextInt(Math.min(40, bytes.length - at) + 1);
    switch (random.nextInt(8)) {
      case 0 -> bytes[at] = (byte) random.nextInt(256);
      case 1 -> {
        return Arrays.copyOf(bytes, at);
      }
      case 2, 3 -> {
        byte[] shorter = Arrays.copyOf(bytes, bytes.length - length);
        System.arraycopy(bytes, at + length, shorter, at, shorter.length - at);
        return shorter;
      }
      case 4 ->
          System.arraycopy(bytes, at, bytes, random.nextInt(bytes.length - length + 1), length);
      default -> bytes[at] = (byte) marks.charAt(random.nextInt(marks.length()));
    }
    return bytes;
  }
}
