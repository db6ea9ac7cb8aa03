package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.compare;
import static stakeout.fixtures.Results.fit;
import static stakeout.fixtures.Results.loaded;
import static stakeout.fixtures.Results.predict;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import stakeout.bayes.Fitter;
import stakeout.cokriging.Cokriging;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;
import stakeout.kernels.Kernels;

/** The fit of a linear model of coregionalisation. */
class CoregionalisationTest extends InFolder {
  private static final String PARTS =
      "model: {cokriging: {type: lmc, parts: [{kernel: white}, {kernel: spherical}]}}";

  @Test
  void onMeuseItIsMoreLikelyThanGstatsEstimate() {
    Path meuse = TestFiles.shared("data/meuse/meuse.csv").toAbsolutePath();
    Path study =
        study(
            "data: {file: "
                + meuse
                + ", value: zinc, transform: log, secondary: copper, transform2: log}",
            PARTS);
    // gstat 2.1.0: fit.lmc of log(zinc) and log(copper), from vgm(1, "Sph", 900, 1).
    Model gstat =
        Model.of(
            Cokriging.lmc(
                Cokriging.part(
                    Kernels.white(),
                    new double[] {0.05106936892, 0.0446778928},
                    new double[] {0.0446778928, 0.06917161937}),
                Cokriging.part(
                    Kernels.spherical(1 / 900.0),
                    new double[] {0.59101320877, 0.3598184035},
                    new double[] {0.3598184035, 0.23242458683})));
    List<Observation> observations = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    for (String[] cells :
        TestFiles.read(meuse).lines().skip(1).map(line -> line.split(",", -1)).toList()) {
      Observation site = Observation.at(Double.parseDouble(cells[1]), Double.parseDouble(cells[2]));
      observations.addAll(List.of(site, site.ofVariable(1)));
      values
          .add(Math.log(Double.parseDouble(cells[6])))
          .add(Math.log(Double.parseDouble(cells[4])));
    }
    double theirs =
        Fitter.of(gstat)
            .estimating()
            .fit(Data.of(Design.observing(observations), values.build().toArray()))
            .logLikelihood();
    assertThat(fit(study).at("/best/logLikelihood").asDouble()).isGreaterThan(theirs);
  }

  @Test
  void theFittedMatricesAreValidAndAreSaved() {
    Random random = new Random(3);
    List<String> rows = new ArrayList<>(List.of("x,y,a,b,c"));
    for (int i = 0; i < 20; i++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      double field = Math.sin(5 * x) + Math.cos(4 * y);
      rows.add(
          x
              + ","
              + y
              + ","
              + (field + 0.2 * random.nextGaussian())
              + ","
              + (0.3 * random.nextGaussian() - 2 * field)
              + ","
              + (field + x + 0.2 * random.nextGaussian()));
    }
    file("three.csv", rows.toArray(String[]::new));
    Path study =
        study(
            "domain: {points: [[0.5, 0.5]]}",
            "data: {file: three.csv, value: a, secondary: [b, c]}",
            PARTS);
    JsonNode best = written(loaded(study).fit(), folder.resolve("fitted")).get("best");
    assertThat(best.get("part2.correlation").asDouble()).isBetween(-1.0, -0.8);
    // A saved matrix that was not positive semi-definite would be refused here.
    assertThat(predict(folder.resolve("fitted/study.yaml")).at("/predictions/0/mspe").asDouble())
        .isCloseTo(predict(study).at("/predictions/0/mspe").asDouble(), withinPercentage(1e-4));
  }

  @Test
  void aMatrixIsNeededWhereThereIsNothingToFitItFrom() {
    assertRefused(
        () -> compare(study(LINE, PARTS, "designs: {a: {equispaced: 3}}")),
        "no `matrix`",
        "`secondary`");
  }
}
