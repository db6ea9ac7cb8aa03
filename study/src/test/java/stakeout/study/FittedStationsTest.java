package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stakeout.bayes.FittedField.Prediction;
import stakeout.bayes.Transform;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;
import stakeout.study.internal.command.plan.Planned;

/** A field that is fitted in one call predicts, checks and plans as {@code plan} does. */
class FittedStationsTest extends InFolder {
  private static final Path SKEWED = TestFiles.RESOURCES.resolve("models/skew.csv");
  private static final Path WIDE = TestFiles.RESOURCES.resolve("history/wide.csv");

  static Stream<Named<Plan>> grounds() {
    Path river = TestFiles.EXAMPLES.resolve("river.csv");
    Plan history = Results.plan(WIDE, "temp").stations(WIDE.resolveSibling("wide-stations.csv"));
    return Stream.of(
        Named.of("a chosen transform", Results.plan(SKEWED, "conc")),
        Named.of("logarithms", Results.plan(SKEWED, "conc").log()),
        Named.of("the simple model", Results.plan(SKEWED, "conc").simpleModel()),
        Named.of(
            "a river",
            Results.plan(river, "nitrate")
                .river()
                .region(TestFiles.EXAMPLES.resolve("river.geojson"))),
        Named.of("a simulator", Results.plan(river, "nitrate").inputs("x", "y")),
        Named.of("a history", history),
        Named.of("a history of logarithms", history.log()));
  }

  private static Model modelOf(PlanResult result) {
    return ((Planned) result).study().orElseThrow().model();
  }

  @ParameterizedTest
  @MethodSource("grounds")
  void itIsTheFieldThatPlanFits(Plan plan) {
    FittedStations field = plan.fit();
    PlanResult direct = plan.add(1).run();
    PlanResult fromField = field.plan().add(1).run();
    assertThat(json(fromField)).isEqualTo(json(direct));
    assertThat(modelOf(fromField)).isSameAs(field.model());
    assertThat(field.transform().toString())
        .isEqualTo(json(direct).at("/model/transform").asText());
    assertThat(json(direct).get("notes").valueStream().map(JsonNode::asText))
        .containsAll(field.notes());
    assertThat(field.notes()).isNotEmpty();
    assertThat(field.validation().rmse()).isEqualTo(direct.leftOutError());

    direct.write(folder);
    List<String> map = TestFiles.read(folder.resolve("map.csv")).lines().toList();
    List<String> header = List.of(map.get(0).split(","));
    for (String line : List.of(map.get(7), map.get(map.size() / 2))) {
      double[] row = Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      Prediction found = field.predict(List.of(Site.at(row[0], row[1]))).get(0);
      assertThat(found.mean()).isCloseTo(row[header.indexOf("mean")], within(1e-6));
      assertThat(found.error()).isCloseTo(row[header.indexOf("error")], within(1e-6));
    }
  }

  @Test
  void aStationIsPredictedAsItsOwnValue() {
    FittedStations field = Stakeout.create().fit(SKEWED, "conc");
    assertThat(field.transform()).isEqualTo(Transform.LOG);
    Prediction first = field.predict(List.of(Site.at(10.6251, 50.5832))).get(0);
    assertThat(first.mean()).isCloseTo(1.342, within(1e-6));
    assertThat(first.error()).isCloseTo(0, within(1e-4));
    assertThat(field.predict(List.of())).isEmpty();
    assertRefused(() -> field.predict(List.of(Site.at(1, 2, 3))), "3 coordinates");
  }

  @Test
  void aStreamNetworkIsPlannedFromItsField() {
    Path streams =
        file(
            "n.geojson",
            features(
                line("[[-500, 0], [0, 0]]"),
                line("[[0, 500], [0, 0]]"),
                line("[[0, 0], [0, -500]]")));
    Stream<String> rows =
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    (i % 3 == 0 ? (-20 * i - 10) + ",0," : "0," + (i % 3 == 1 ? 20 : -20) * i + ",")
                        + (5 + i % 3 + Math.sin(i / 5.0)));
    Path data = file("s.csv", Stream.concat(Stream.of("x,y,level"), rows).toArray(String[]::new));
    Plan plan = Results.plan(data, "level").network(streams);
    assertThat(json(plan.fit().plan().add(2))).isEqualTo(json(plan.add(2)));
  }

  @Test
  void anotherModelOrAChangedFileIsFittedAnew() throws IOException {
    Path data = stations("station,x,y", 0, 0);
    FittedStations field = Stakeout.create().fit(data, "level");
    assertThat(json(field.plan().log())).isEqualTo(json(Results.plan(data, "level").log()));
    Files.writeString(data, "S99,0.5,0.5,5.9,,1\n", StandardOpenOption.APPEND);
    assertThat(json(field.plan())).isEqualTo(json(Results.plan(data, "level")));
    assertThat(field.data().values()).hasSize(40);
  }

  @Test
  void aPlaceMustCarryTheCovariatesThatNoRasterGives() {
    Path data = stations("station,x,y", 0, 0);
    Path targets = file("targets.csv", "x,y,cost", "0.2,0.2,1", "0.8,0.7,3");
    FittedStations field = Results.plan(data, "level").covariate("cost").targets(targets).fit();
    Site place = Site.at(0.4, 0.4);
    assertRefused(() -> field.predict(List.of(place)), "'cost'");
    assertThat(field.predict(List.of(place.withCovariate("cost", 2))).get(0).mean())
        .isBetween(3.5, 6.5);
  }

  @Test
  void aShortHistoryHasNoCheck() {
    Stream<String> rows =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    "%s,%s,2024-0%s-01,%s"
                        .formatted(i % 10, i % 10 % 3, 1 + i / 10, Math.sin(i * i)));
    Path data =
        file("h.csv", Stream.concat(Stream.of("x,y,date,level"), rows).toArray(String[]::new));
    assertRefused(Stakeout.create().fit(data, "level")::validation, "too few dates");
  }
}
