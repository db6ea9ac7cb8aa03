package stakeout.study.internal.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.Plan;
import stakeout.study.internal.Run;
import stakeout.study.internal.Services;
import stakeout.study.internal.command.plan.PlanJob;
import stakeout.study.internal.read.StudyFile;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.LimitsSpec;
import stakeout.study.internal.spec.StudySpec;

/** Values that are known only to lie below a limit, and quantities that have limits. */
class BoundedValuesTest extends InFolder {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private final Run run = new Run(Services.with(List.of()), 1);

  private Path survey(String header, String cells) {
    List<String> lines = new ArrayList<>(List.of("x,y," + header));
    for (String cell : Splitter.on(' ').split(cells)) {
      int i = lines.size() - 1;
      lines.add("%s,%s,%s".formatted(10 * (i % 4) + i, 10 * (i / 4) + i % 3, cell));
    }
    return file("d.csv", lines.toArray(String[]::new));
  }

  private Measurements read(String keys) {
    Path study = study("data: {file: d.csv, value: v" + keys + "}");
    return Inputs.read(StudyFile.read(study, TableOptions.DEFAULT), run).measurements();
  }

  private String saved(Plan plan) {
    plan.run().write(folder.resolve("out"));
    return TestFiles.read(folder.resolve("out/study.yaml"));
  }

  @Test
  void aModelledNonDetectIsItsLimitAndAStudyWithoutTheKeyLeavesItOut() {
    survey("v", "7 <5 NA ND >20 <2 9");
    assertThat(read("").data(1).values()).containsExactly(7, 9);
    Measurements modelled = read(", censored: model");
    assertThat(modelled.data(1).values()).containsExactly(7, 5, 2, 20, 2, 9);
    assertThat(modelled.data(1).design().observations().stream().map(o -> o.site().isNonDetect()))
        .containsExactly(false, true, true, false, true, false);
    assertThat(run.warnings().toString()).contains("below 2, the column's lowest stated limit");
  }

  @Test
  void aWordAloneLiesBelowTheLeastValueUnlessValuesMayBeNegative() {
    survey("v", "7 ND 3 9");
    assertThat(read(", censored: model").data(1).values()).containsExactly(7, 3, 3, 9);
    survey("v", "7 ND -3 9");
    assertThat(read(", censored: model, missing: none").data(1).values()).containsExactly(7, -3, 9);
  }

  @Test
  void aPlanCountsNonDetectsAsValuesAndSavesThatUnlessToldOtherwise() {
    Plan plan = plan(survey("v", "7 <5 6 8 9 <5 11 12 14 9 ND 16"), "v");
    JsonNode result = json(plan);
    assertThat(result.get("rows").asInt()).isEqualTo(12);
    assertThat(result.get("unmeasured")).isEmpty();
    assertThat(result.get("warnings").toString()).doesNotContain("taken as missing");
    assertThat(saved(plan)).contains("censored: model");
    assertThat(json(plan.table("censored", "missing")).get("rows").asInt()).isEqualTo(9);
    assertRefused(plan(survey("v", "<1 <1 ND <2"), "v")::run, "every value", "detection limit");
  }

  @ParameterizedTest
  @CsvSource({
    "v (%), 12 30 41 55 62 70 81 93, 100",
    "clayPct, 12 30 41 55 62 70 81 93, 100",
    "canopy_cover, 12 30 41 55 62 70 81 93, 100",
    "v, 12 30 41 55 62 100 100 100, 100",
    "v, 0.1 0.3 0.4 0.5 0.6 1 1 1, 1",
    "sand_fraction, 0.1 0.3 0.4 0.5 0.6 0.7 0.8 0.9, 1",
    "v, 12 30 41 55 62 70 81 100, Infinity",
    "v, 12 30 41 55 62 >100 >100 >100, Infinity",
    "v (%), 12 30 41 55 62 70 81 104, Infinity",
    "snow_cover_cm, 12 30 41 55 62 70 81 93, Infinity",
    "slope (%), 12 30 41 55 62 70 81 93, Infinity",
    "percentile_98, 12 30 41 55 62 70 81 93, Infinity"
  })
  void aPlanRecognisesAShare(String header, String cells, double ceiling) {
    Inputs inputs =
        PlanJob.fit(StudySpec.of(FileSpec.of(survey(header, cells)), header), run).inputs();
    assertThat(inputs.measurements().limits())
        .isEqualTo(new ValueLimits(ceiling == OPEN ? -OPEN : 0, ceiling));
    assertThat(inputs.notes().toString().contains("--limits none")).isEqualTo(ceiling != OPEN);
  }

  @Test
  void statedLimitsAreSavedAndRefuseARowOutsideThem() {
    Plan plan = plan(survey("v (%)", "12 30 41 55 62 70 81 93"), "v");
    assertThat(saved(plan)).contains("limits: {low: 0, high: 100}");
    assertThat(saved(plan.limits(5, OPEN))).contains("limits: {low: 5}");
    assertThat(saved(plan.limits(-OPEN, OPEN))).doesNotContain("limits");
    assertRefused(plan.limits(0, 90)::run, "line 9", "93", "upper limit 90", "--limits");
    assertRefused(() -> read(", limits: {low: 20}"), "line 2", "lower limit 20", "`limits`");
    assertThat(LimitsSpec.ofFlag(":-2.5")).isEqualTo(LimitsSpec.of(-OPEN, -2.5));
    assertRefused(() -> LimitsSpec.ofFlag("100"), "LOW:HIGH");
    assertRefused(() -> LimitsSpec.ofFlag("9:1"), "--limits", "lower limit first");
  }
}
