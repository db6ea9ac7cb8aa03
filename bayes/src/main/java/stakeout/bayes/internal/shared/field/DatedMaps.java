package stakeout.bayes.internal.shared.field;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import stakeout.bayes.History;
import stakeout.bayes.internal.history.ReadingTable;
import stakeout.core.Criteria;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.SiteErrors;

/**
 * A history's maps on its many dates, as a sample of those to come. A record has few dates near a
 * high limit, and they come in runs. So each date keeps half of the variance that the stations
 * explain, and the other half is the model's: a kernel density that keeps the variance (West 1993).
 */
final class DatedMaps {
  private static final int MOST_DATES = 1000;
  private static final double KEPT = 0.5;

  private final Model model;
  private final SiteFunction levels;
  private final List<Observation> stations;
  private final LinearAlgebra algebra;
  private final Factor factor;

  /** The whitened anomalies, with a column for each date. */
  private final Supplier<Matrix> dates;

  /** Takes the model of one date's map about these levels. */
  DatedMaps(History history, Model model, SiteFunction levels) {
    this.model = model;
    this.levels = levels;
    this.stations = history.readings().places().stream().map(Observation::at).toList();
    this.algebra = LinearAlgebra.forWork(2e4 * stations.size() * stations.size());
    this.factor = Factor.of(Gram.ofObservations(model, stations), algebra);
    this.dates = Suppliers.memoize(() -> factor.whiten(anomalies(history).transposed()));
  }

  private static Matrix anomalies(History history) {
    int[] chosen = ReadingTable.sample(0, history.readings().dates().size(), MOST_DATES);
    return Matrix.ofRows(
        history.anomalies(Ints.asList(chosen)).stream().map(Data::values).toArray(double[][]::new));
  }

  /**
   * What the model says of some places on any date.
   *
   * @param loadings their whitened covariances with the stations
   * @param explained the part of their variances that the stations explain
   */
  record Usual(double[] levels, double[] variances, Matrix loadings, double[] explained) {}

  Usual at(List<Site> sites) {
    List<Observation> targets = SiteErrors.values(sites);
    Matrix loadings =
        factor.whiten(Gram.between(model.covariance().terms(), stations, new Block(targets)));
    return new Usual(
        levels.at(sites),
        Gram.targetVariances(model, targets),
        loadings,
        loadings.columnDots(loadings));
  }

  /** Returns the margins of some places from a limit on the model's scale. */
  List<Criteria.Margins> margins(List<Site> sites, double limit) {
    Usual usual = at(sites);
    Matrix maps = algebra.product(usual.loadings, true, dates.get(), false);

    List<Criteria.Margins> margins = new ArrayList<>();
    for (int t = 0; t < sites.size(); t++) {
      double variance = usual.variances[t] - KEPT * usual.explained[t];
      double deviation = Math.sqrt(variance);
      double[] onDates = Vectors.filled(maps.columns, (usual.levels[t] - limit) / deviation);
      margins.add(
          new Criteria.Margins(
              variance, Vectors.add(onDates, Math.sqrt(KEPT) / deviation, maps.row(t))));
    }
    return margins;
  }
}
