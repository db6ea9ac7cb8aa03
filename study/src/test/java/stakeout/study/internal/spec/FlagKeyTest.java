package stakeout.study.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FlagKeyTest {
  private static final StudySpec BARE = StudySpec.of(FileSpec.ofFlag("wells.csv"), "level");

  private static List<?> someValue(FlagKey flag) {
    if (flag.mark().label().isEmpty()) {
      return List.of();
    }
    if (!flag.words().isEmpty()) {
      return List.of(flag.words().get(0));
    }
    Class<?> type = flag.valueType();
    return type == Integer.class
        ? List.of(2)
        : type == Double.class
            ? List.of(2.5)
            : List.of(
                Map.of(
                        "--limits",
                        "1:2",
                        "--quota",
                        "a=1",
                        "--base",
                        "1,2",
                        "--threshold",
                        "a=1",
                        "--priority",
                        "a=1")
                    .getOrDefault(flag.name(), "a=1:2"));
  }

  @Test
  void eachFlagSetsItsOwnKeyAndKeepsTheOthers() {
    List<FlagKey> flags = FlagKey.all();
    assertThat(flags.stream().map(FlagKey::name)).hasSizeGreaterThan(30).doesNotHaveDuplicates();
    assertThat(flags.stream().map(flag -> flag.set(BARE, someValue(flag))))
        .doesNotContain(BARE)
        .doesNotHaveDuplicates();
    StudySpec forwards = BARE;
    StudySpec backwards = BARE;
    for (int k = 0; k < flags.size(); k++) {
      FlagKey last = flags.get(flags.size() - 1 - k);
      forwards = flags.get(k).set(forwards, someValue(flags.get(k)));
      backwards = last.set(backwards, someValue(last));
    }
    assertThat(forwards).isEqualTo(backwards);
  }

  @Test
  void aKeyIsSetInTheSearchAndNotInTheClaim() {
    StudySpec spaced = BARE.giveWithin(ConstraintsSpec::spacing, 3.0);
    assertThat(spaced.optimize().orElseThrow().constraints().spacing()).contains(3.0);
    assertThat(spaced.with(StudySpec::optimize, Optional.empty())).isEqualTo(BARE);
  }

  @Test
  void aLaterBoundOfOneInputWins() {
    FlagKey bounds =
        FlagKey.all().stream()
            .filter(flag -> flag.name().equals("--bounds"))
            .findAny()
            .orElseThrow();
    Map<String, Span> named =
        bounds
            .set(BARE, List.of("a=0:1", "b=0:2", "a=0:3"))
            .domain()
            .flatMap(DomainSpec::box)
            .orElseThrow()
            .named();
    assertThat(named.keySet()).containsExactly("a", "b");
    assertThat(named.get("a").ends()).containsExactly(0.0, 3.0);
  }
}
