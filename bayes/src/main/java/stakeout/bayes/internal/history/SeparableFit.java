package stakeout.bayes.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.bayes.HistorySpaceTime;
import stakeout.core.Kernel;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Fits K ⊗ R to a complete table Z of anomalies, dates by stations, whose −2 ln L is T ln|K| + n
 * ln|R| + tr(K⁻¹ZᵀR⁻¹Z) and a constant. Given R, the whitened dates are replicates of K; given K,
 * the whitened stations are replicates of R. The two fits alternate (Dutilleul 1999).
 */
public final class SeparableFit {
  /** A few parameters need no more stations or dates than this. */
  private static final int MOST = 300;

  private static final int ROUNDS = 8;

  private final List<Site> places;
  private final List<Site> moments;
  private final Matrix table;
  private final double filled;
  private final LinearAlgebra algebra;

  /** Takes the last dates, at the stations with nearly as many of them as the fullest tenth. */
  public SeparableFit(BlendedCovariance learned) {
    ReadingTable all = learned.table();
    int to = all.dates().size();
    int from = Math.max(0, to - MOST);
    int[] counts = all.part(from, to, IntStream.range(0, all.places().size()).toArray()).counts();
    int[] sorted = Arrays.stream(counts).sorted().toArray();
    double enough = 0.85 * sorted[Math.min(9 * sorted.length / 10, sorted.length - 3)];
    int[] full = Indices.where(counts.length, i -> counts[i] >= enough);
    int[] chosen =
        Arrays.stream(ReadingTable.sample(0, full.length, MOST)).map(k -> full[k]).toArray();
    this.places = Indices.pick(all.places(), chosen);
    this.moments =
        all.dates().subList(from, to).stream()
            .map(date -> Site.at(ReadingTable.days(all.dates().get(from), date)))
            .toList();
    this.algebra = LinearAlgebra.forWork(300 * Math.pow(Math.max(to - from, chosen.length), 3));
    this.table = new Matrix(to - from, chosen.length);
    this.filled = 1 - Arrays.stream(chosen).map(i -> counts[i]).sum() / (double) table.data.length;
    GapFiller filler = new GapFiller(learned.covariance(), learned.algebra());
    for (int date = from; date < to; date++) {
      double[] row = filler.fill(all.anomalies(date, learned.levels()));
      table.setRow(date - from, Vectors.select(row, chosen));
    }
  }

  public HistorySpaceTime of(Kernel inSpace, Kernel inTime) {
    int dates = table.rows;
    int size = table.columns;
    SmoothCovariance space =
        given(Matrix.identity(dates), table, places).stationary(inSpace).covariance();
    Matrix transposed = table.transposed();
    SmoothCovariance time =
        given(space.among(places), transposed, moments).stationary(inTime).covariance();
    double cost = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      time = time.asCorrelation();
      Matrix correlations = time.among(moments);
      ReplicatedFit.Scored scored = given(correlations, table, places).stationary(space, 30);
      space = scored.covariance();
      double now = scored.cost() + size * Factor.of(correlations, algebra).logDeterminant() / 2;
      if (cost - now < 0.01 || round == ROUNDS) {
        return new HistorySpaceTime(
            space.model(),
            space.common(),
            time.model(),
            -now - dates * size * Math.log(2 * Math.PI) / 2,
            size,
            dates,
            filled);
      }
      cost = now;
      time = given(space.among(places), transposed, moments).stationary(time, 30).covariance();
    }
  }

  /**
   * Returns the fit of the columns' covariance, given that of the rows. Time has no common part,
   * since the levels have taken it out.
   */
  private ReplicatedFit given(Matrix ofRows, Matrix values, List<Site> columns) {
    Matrix white = Factor.of(ofRows.copy(), algebra).whiten(values.copy());
    Matrix sample = algebra.product(white, true, white, false).scale(1.0 / values.rows);
    boolean hasCommon = !columns.equals(moments);
    return new ReplicatedFit(columns, sample, values.rows, algebra, hasCommon);
  }
}
