package stakeout.study.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.spec.CokrigingSpec;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.SitesSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.Span;
import stakeout.study.internal.spec.StudySpec;

/** Studies are drawn from the records' own components, so a new key is covered at once. */
class RoundTripTest {
  private static final List<String> WORDS =
      List.of(
          "level",
          "x^2",
          "1",
          "1e3",
          "null",
          "true",
          "no",
          "",
          " a: b, [c] ",
          "#",
          "<<",
          "*a",
          "'\"\\",
          "a\nb\t",
          "Höhe 水 \u0085\u2028",
          "-",
          "0x1F");
  private static final List<Double> NUMBERS =
      List.of(0.0, -0.0, 1.0, -3.0, 0.1, 1e-300, 1e15, Math.PI);

  /** The sections of which a study gives one key, and the keys that are no such choice. */
  private static final Pattern ONE_KEY =
      Pattern.compile(
          "(Domain|Points|Sites|Secondary|Target|Average|Mean|Prior|Candidates|Criterion|Weight|Limits|Zones|Quota|Saving)Spec|Price|Stretches|Closure");

  private static final Set<String> BESIDE =
      Set.of(
          "source",
          "coordinates",
          "derivative",
          "covariates",
          "weight",
          "noise",
          "variable",
          "whole",
          "within");

  @net.jqwik.api.Property(seed = "12", tries = 100, shrinking = ShrinkingMode.OFF)
  void readingWhatWasWrittenGivesItBack(@ForAll Random random) throws IOException {
    Path folder = Files.createDirectories(Path.of("target/round-trip")).toRealPath();
    StudySpec study = new Draw(random, folder).section(StudySpec.class, 0);
    String text = new SpecWriter(folder).text(study);
    assertThat(
            StudyFile.read(
                Files.writeString(folder.resolve("study.yaml"), text), TableOptions.DEFAULT))
        .as(text)
        .isEqualTo(study);
  }

  @Test
  void theFirstOfSeveralMergedSectionsWins(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"),
            "model: {kernel: [&a {type: matern, nu: 1}, &b {type: gaussian, range: 2}, {<<: [*a,"
                + " *b]}]}");
    KernelSum.Part merged =
        StudyFile.read(file, TableOptions.DEFAULT).model().kernel().orElseThrow().parts().get(2);
    assertThat(merged.type()).isEqualTo("matern");
    assertThat(merged.settings()).isEqualTo(Map.of("nu", Setting.of(1), "range", Setting.of(2)));
  }

  private record Draw(Random random, Path folder) {
    <T> T any(List<T> items) {
      return items.get(random.nextInt(items.size()));
    }

    <S> S section(Class<S> type, int depth) {
      boolean one = ONE_KEY.matcher(type.getSimpleName()).matches();
      Property chosen =
          any(
              Property.of(type).stream()
                  .filter(
                      p ->
                          !one
                              || (!BESIDE.contains(p.key())
                                  && (depth < 5 || !p.key().equals("axes"))))
                  .toList());
      return Property.create(
          type,
          p -> {
            boolean wanted =
                one
                    ? p.equals(chosen)
                    : p.type() == SitesSpec.class
                        || random.nextBoolean()
                            && (type != CokrigingSpec.class || p.key().matches("nugget2|mean2"));
            if (p.type() == Source.class
                || (p.absent().isPresent() && !wanted && !p.is(Section.Bare.class))
                || (one && !wanted)) {
              return p.absent().orElseThrow();
            }
            Object value = value(p.type(), depth + 1);
            return p.isOptional() ? Optional.of(value) : value;
          });
    }

    Object value(Type generic, int depth) {
      Class<?> type = Property.raw(generic);
      return switch (type.getSimpleName()) {
        case "List" ->
            Stream.generate(() -> value(Property.content(generic), depth))
                .limit(1 + random.nextInt(2))
                .toList();
        case "Map" -> Map.of(any(WORDS), value(Property.content(generic), depth));
        case "String" -> any(WORDS);
        case "Double" -> any(NUMBERS);
        case "Integer" -> 1 + random.nextInt(8);
        case "Boolean", "boolean" -> random.nextBoolean();
        case "Path" -> folder.resolve(any(List.of("a.csv", "my data/b, #1.csv", "7")));
        case "Span" -> new Span(Source.NONE, List.of(-5.0, any(NUMBERS)));
        case "Setting" ->
            random.nextBoolean()
                ? Setting.of(any(NUMBERS))
                : Setting.of(Map.of("angle", Setting.of(List.of(Setting.of(any(WORDS))))));
        case "TableOptions" ->
            TableOptions.DEFAULT
                .with("x", any(WORDS))
                .with("separator", any(List.of("tab", "comma", "space")))
                .with("missing", any(List.of("none", "-9,NA")));
        default -> type.isEnum() ? any(List.of(type.getEnumConstants())) : section(type, depth);
      };
    }
  }
}
