package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.plan;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import stakeout.bayes.FittedField;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.fixtures.InFolder;
import stakeout.geodata.GeoFile;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.geodata.internal.shared.raster.GeoTiffWriter;
import stakeout.geodata.internal.shared.raster.RasterFile;

/** The cells of the GeoTIFFs. */
class FullSizeMapTest extends InFolder {
  /** More than a tile each way. */
  private static final CellFrame OWN = new CellFrame(5000, 9000, 3, 3, 270, 260);

  private static double height(double x, double y) {
    return Math.sin(x / 90) + Math.cos(y / 140);
  }

  private Path raster(String name, CellFrame frame, boolean holed) throws IOException {
    double[] values =
        Vectors.of(
            frame.columns() * frame.rows(),
            cell ->
                holed && cell % frame.columns() < 40 && cell < 50 * frame.columns()
                    ? Double.NaN
                    : height(frame.x(cell % frame.columns()), frame.y(cell / frame.columns())));
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      GeoTiffWriter.write(new CellGrid(frame, values), Optional.empty(), out);
    }
    return folder.resolve(name);
  }

  private Plan survey() {
    Random random = new Random(2);
    List<String> lines = new ArrayList<>(List.of("x,y,v"));
    for (int i = 0; i < 25; i++) {
      double x = 5150 + 600 * random.nextDouble();
      double y = 8250 + 700 * random.nextDouble();
      lines.add("%s,%s,%s".formatted(x, y, 10 + height(x, y) + 0.1 * random.nextGaussian()));
    }
    return plan(file("s.csv", lines.toArray(String[]::new)), "v");
  }

  private CellGrid written(String name) {
    RasterFile file =
        (RasterFile) GeoFile.of(folder.resolve("out").resolve(name + ".tif")).raster("");
    return file.read(file.frame().extent(), Integer.MAX_VALUE);
  }

  @Test
  void aRasterRegionLendsItsGridAndItsMask() throws IOException {
    FittedStations field = survey().region(raster("region.tif", OWN, true)).threshold(10).fit();
    field.plan().add(2).run().write(folder.resolve("out"));
    CellGrid mean = written("prediction");
    assertThat(mean.frame()).isEqualTo(OWN);
    assertThat(Arrays.stream(mean.values()).filter(Double::isNaN).count()).isEqualTo(40 * 50);
    for (Site cell : List.of(Site.at(OWN.x(100), OWN.y(3)), Site.at(OWN.x(269), OWN.y(259)))) {
      FittedField.Prediction there = field.predict(List.of(cell)).get(0);
      ToDoubleFunction<String> at =
          name -> written(name).cell(cell.coordinate(0), cell.coordinate(1));
      assertThat(at.applyAsDouble("prediction")).isCloseTo(there.mean(), withinPercentage(1e-4));
      assertThat(at.applyAsDouble("error-before")).isCloseTo(there.error(), withinPercentage(1e-4));
      assertThat(at.applyAsDouble("error-after") + at.applyAsDouble("gain"))
          .isCloseTo(there.error(), withinPercentage(1e-4));
      assertThat(at.applyAsDouble("probability")).isBetween(0.0, 1.0);
    }
  }

  @Test
  void elseTheFinestCovariateDoes() throws IOException {
    Path coarse = raster("coarse.tif", new CellFrame(5000, 9000, 30, 30, 27, 26), false);
    survey()
        .covariate("a", coarse)
        .covariate("b", raster("fine.tif", OWN, false))
        .estimate()
        .write(folder.resolve("out"));
    assertThat(written("prediction").frame()).isEqualTo(OWN);
    assertThat(written("covariate-b").cell(OWN.x(150), OWN.y(130)))
        .isCloseTo(height(OWN.x(150), OWN.y(130)), withinPercentage(1e-3));
    assertThat(written("prediction").cell(OWN.x(0), OWN.y(0))).isNaN();
  }

  @Test
  void aStatedCellWinsWithinItsLimits() {
    survey().cell(25).run().write(folder.resolve("out"));
    CellFrame frame = written("error-before").frame();
    assertThat(
            List.of(frame.cellWidth(), frame.cellHeight(), frame.west() % 25, frame.north() % 25))
        .containsExactly(25.0, 25.0, 0.0, 0.0);
    assertRefused(() -> survey().cell(0.01).run(), "--cell is 0.01", "25,000,000", "at least 0.1");
    assertRefused(() -> survey().cell(5000).run(), "--cell is 5000", "smaller");
    assertRefused(() -> survey().cell(-1).run(), "--cell", "-1");
    assertRefused(
        () -> survey().targets(folder.resolve("s.csv")).cell(25).run(), "--cell needs an area");
  }
}
