package stakeout.geodata.internal.shared.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CellGridTest {
  @Test
  void theOutlineHoldsTheCellsWithDataAndIsTheSameEachTime() {
    double[] values = new Random(1).doubles(400).map(u -> u < 0.3 ? Double.NaN : u).toArray();
    CellGrid grid = new CellGrid(new CellFrame(0, 20, 1, 1, 20, 20), values);
    assertThat(grid.outline().getArea())
        .isEqualTo(DoubleStream.of(values).filter(Double::isFinite).count());
    assertThat(Stream.generate(() -> grid.outline().toText()).limit(10).distinct()).hasSize(1);
  }
}
