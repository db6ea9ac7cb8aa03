package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.compare;
import static stakeout.fixtures.Results.fit;
import static stakeout.fixtures.Results.loaded;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.StreamNetwork;
import stakeout.designs.Designs;
import stakeout.designs.internal.shared.NetworkDomain;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

class NetworkTest extends InFolder {
  private static final String WEST = line("[[-500, 0], [0, 0]]");
  private static final String NORTH = line("[[0, 500], [0, 0]]");
  private static final String STEM = line("[[0, 0], [0, -500]]");
  private static final String REST =
      "domain: {network: n.geojson}\n"
          + "model: {kernel: {type: tail-up, range: 300}}\n"
          + "data: {file: s.csv}";

  @Test
  void threeStreamsMeetAndSitesAreSnapped() {
    file("n.geojson", features(WEST, NORTH, line("[[500, 0], [0, 0]]"), STEM));
    file("s.csv", "id,x,y", "a,-200,3", "b,0,-100");
    JsonNode found =
        written(
            loaded(study(REST, "optimize: {size: 4, keep: data}")).optimize(),
            folder.resolve("out"));
    assertThat(found.get("notes").toString()).contains("the site 'a'", "moved by 3");
    assertThat(found.get("sites").toString()).contains("[-200,3]");
    assertThat(found.get("sites"))
        .filteredOn(site -> site.get(0).asDouble() * site.get(1).asDouble() == 0)
        .hasSize(3);
  }

  @Test
  void faultsAreNamedByTheirIds() {
    file("s.csv", "id,x,y", "a,-200,0", "lost,400,400");
    file("n.geojson", features(WEST, NORTH, STEM));
    assertRefused(() -> compare(study(REST)), "'lost'", "snap");
    file("n.geojson", features(WEST, NORTH, STEM, line("[[0, 0], [500, 0]]")));
    assertRefused(() -> compare(study(REST)), "splits", "e2, e3");
  }

  private static Study middleFork() {
    return Stakeout.create().read(TestFiles.shared("cases/network-middle-fork.yaml"));
  }

  @Test
  void distancesMatchSsn2() {
    Study study = middleFork();
    StreamNetwork network = ((NetworkDomain) study.domain()).network();
    Map<String, StreamNetwork.Position> byName =
        study.designs().get(0).sites().stream()
            .collect(Collectors.toMap(Site::label, site -> network.snap(site.coordinates())));
    List<String[]> rows =
        TestFiles.read(TestFiles.shared("data/middle-fork/expected_site_distances.csv"))
            .lines()
            .skip(1)
            .map(row -> row.split(","))
            .toList();
    assertThat(rows).hasSize(574);
    for (String[] row : rows) {
      assertThat(network.distance(byName.get(row[0]), byName.get(row[1])))
          .isCloseTo(Double.parseDouble(row[4]), within(1e-3));
      assertThat(network.areFlowConnected(byName.get(row[0]), byName.get(row[1])))
          .isEqualTo(row[5].equals("1"));
    }
  }

  @Test
  void theFitReachesSsn2sLikelihood() {
    String text =
        TestFiles.read(TestFiles.shared("cases/network-middle-fork.yaml"))
            .replace("../data", TestFiles.shared("data").toString())
            .replace("\nmodel:", "\nmodel:\n  mean: [1, ELEV_DEM]");
    assertThat(fit(study(text)).at("/best/logLikelihood").asDouble()).isGreaterThan(-35.46 - 0.05);
  }

  @Test
  void tenNewSitesBeatAThousandRandomAdditions() {
    Study study = middleFork();
    Criterion coarse = Criteria.imspe(Domain.points(Designs.sobol(study.domain(), 600, 1).sites()));
    Design best =
        LongStream.range(0, 1000)
            .parallel()
            .mapToObj(seed -> study.designs().get(0).plus(Designs.random(study.domain(), 10, seed)))
            .map(
                design ->
                    Map.entry(design, coarse.score(study.model(), design, Solvers.dense()).value()))
            .min(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    assertThat(study.optimize().score().value())
        .isLessThan(0.95 * study.criterion().score(study.model(), best, Solvers.dense()).value());
  }
}
