package stakeout.bayes.internal.history;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Factor;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.blup.Block;
import stakeout.core.internal.blup.Gram;
import stakeout.core.internal.blup.KernelBlocks;
import stakeout.core.internal.blup.KernelRows;
import stakeout.core.internal.blup.KrigingSystem;

/**
 * C(x, x′) = K(x, x′) + u(x)ᵀ(Σ − K)u(x′) with u = K⁻¹k, which is Σ at the stations. Given a model
 * of the levels, the covariance of their kriging errors is added; it is 0 at the stations. Both
 * nuggets are inside, so the kernel jumps where two places meet.
 */
public final class BlendedKernel implements Kernel, KernelBlocks, KernelRows.Source {
  private final List<Observation> stations;
  private final Map<Site, Integer> index = new HashMap<>();
  private final Matrix blend;
  private final Factor stationary;
  private final Matrix excess;
  private final SmoothCovariance smooth;
  private final Optional<KrigingSystem> levels;
  private final List<Covariance.Term> local;
  private final List<Covariance.Term> terms;
  private final double nugget;
  private final double step;

  public BlendedKernel(BlendedCovariance learned, Matrix blend, Optional<Model> levelModel) {
    List<Site> places = learned.table().places();
    places.forEach(place -> index.put(place, index.size()));
    this.stations = places.stream().map(Observation::at).toList();
    this.smooth = learned.smooth();
    this.blend = blend;
    Matrix among = smooth.among(places);
    this.excess = blend.copy().add(-1, among);
    this.stationary = Factor.of(among, learned.algebra());
    this.levels = levelModel.map(model -> new KrigingSystem(model, stations, learned.algebra()));
    this.local = Model.of(smooth.kernel()).covariance().terms();
    this.terms =
        Stream.concat(
                local.stream(), levelModel.stream().flatMap(m -> m.covariance().terms().stream()))
            .toList();
    this.nugget = smooth.nugget() + levelModel.map(model -> model.nugget(0)).orElse(0.0);
    double[] origin = places.get(0).coordinates();
    this.step =
        1e-7
            * places.stream()
                .mapToDouble(place -> MathArrays.distance(origin, place.coordinates()))
                .max()
                .orElseThrow();
  }

  /** Some places, parted into stations and others, with what the others need worked out once. */
  private final class Loadings {
    final int size;
    final int[] atStations;
    final int[] stationOf;
    final int[] atOthers;
    final List<Observation> others;
    final LinearAlgebra algebra;

    /** The weights u, a column for each other place. */
    final Supplier<Matrix> weights = Suppliers.memoize(this::weights);

    /** The correction to the stationary parts is left(x)ᵀright(x′). */
    final Supplier<Matrix> right = Suppliers.memoize(this::right);

    final Supplier<Matrix> left = Suppliers.memoize(this::left);

    Loadings(List<Site> sites) {
      int[] found = sites.stream().mapToInt(site -> index.getOrDefault(site, -1)).toArray();
      size = found.length;
      atStations = IntStream.range(0, size).filter(j -> found[j] >= 0).toArray();
      stationOf = Arrays.stream(found).filter(station -> station >= 0).toArray();
      atOthers = IntStream.range(0, size).filter(j -> found[j] < 0).toArray();
      others = Arrays.stream(atOthers).mapToObj(j -> Observation.at(sites.get(j))).toList();
      algebra = LinearAlgebra.forWork(20.0 * blend.data.length * others.size());
    }

    private Matrix weights() {
      Matrix covariances = Gram.between(local, stations, new Block(others));
      Arrays.setAll(covariances.data, k -> covariances.data[k] + smooth.common());
      Factor factor = stationary.using(algebra);
      return factor.whitenTransposed(factor.whiten(covariances));
    }

    private Matrix right() {
      return levels.map(l -> weights.get().above(l.stacked(new Block(others)))).orElseGet(weights);
    }

    private Matrix left() {
      Matrix anomaly = algebra.product(excess, weights.get());
      if (levels.isEmpty()) {
        return anomaly;
      }
      Matrix stacked = right.get().rowRange(blend.rows, right.get().rows);
      return anomaly.above(levels.get().forTargets(others.size()).solveStacked(stacked).scale(-1));
    }

    /** Returns the covariances of some stations with the other places: rows of Σu. */
    Matrix with(int[] chosen) {
      return algebra.product(
          blend.select(chosen, IntStream.range(0, blend.rows).toArray()), weights.get());
    }
  }

  @Override
  public Matrix between(List<Site> rows, List<Site> columns) {
    Loadings first = new Loadings(rows);
    return between(first, rows.equals(columns) ? first : new Loadings(columns));
  }

  private Matrix between(Loadings a, Loadings b) {
    Matrix all = new Matrix(a.size, b.size);
    scatter(blend.select(a.stationOf, b.stationOf), a.atStations, b.atStations, all);
    if (a.atStations.length > 0 && b.atOthers.length > 0) {
      scatter(b.with(a.stationOf), a.atStations, b.atOthers, all);
    }
    if (a.atOthers.length > 0 && b.atStations.length > 0) {
      scatter(a.with(b.stationOf).transposed(), a.atOthers, b.atStations, all);
    }
    if (a.atOthers.length > 0 && b.atOthers.length > 0) {
      Matrix part = Gram.between(terms, a.others, new Block(b.others));
      for (int i = 0; i < part.rows; i++) {
        Site site = a.others.get(i).site();
        for (int j = 0; j < part.columns; j++) {
          Site other = b.others.get(j).site();
          boolean same = site.coordinate(0) == other.coordinate(0) && site.equals(other);
          part.add(i, j, smooth.common() + (same ? nugget : 0));
        }
      }
      boolean fewerRows = part.rows <= part.columns;
      LinearAlgebra.forWork(40.0 * part.data.length * blend.rows)
          .addProduct(
              1,
              (fewerRows ? a.left : a.right).get(),
              true,
              (fewerRows ? b.right : b.left).get(),
              false,
              part);
      scatter(part, a.atOthers, b.atOthers, all);
    }
    return all;
  }

  private static void scatter(Matrix part, int[] rows, int[] columns, Matrix all) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        all.set(rows[i], columns[j], part.get(i, j));
      }
    }
  }

  @Override
  public double[] variances(List<Site> sites) {
    return Parallel.inBlocks(
        sites, Block.sizeFor(blend.rows), some -> variances(new Loadings(some)));
  }

  private double[] variances(Loadings at) {
    double[] variances = new double[at.size];
    for (int k = 0; k < at.atStations.length; k++) {
      variances[at.atStations[k]] = blend.get(at.stationOf[k], at.stationOf[k]);
    }
    double[] corrections =
        at.others.isEmpty() ? new double[0] : at.left.get().columnDots(at.right.get());
    for (int k = 0; k < corrections.length; k++) {
      Observation place = at.others.get(k);
      variances[at.atOthers[k]] =
          Gram.entry(terms, place, place) + smooth.common() + nugget + corrections[k];
    }
    return variances;
  }

  @Override
  public double covariance(double[] s, double[] t) {
    return between(List.of(Site.at(s)), List.of(Site.at(t))).data[0];
  }

  @Override
  public KernelRows rows(double[][] places) {
    Loadings columns =
        new Loadings(
            IntStream.range(0, places[0].length)
                .mapToObj(
                    j -> Site.at(Arrays.stream(places).mapToDouble(axis -> axis[j]).toArray()))
                .toList());
    return new KernelRows() {
      @Override
      public void fill(double[] site, double[] out) {
        Matrix row = between(new Loadings(List.of(Site.at(site))), columns);
        System.arraycopy(row.data, 0, out, 0, columns.size);
      }

      /** Central differences step over the jump at the site's own place. */
      @Override
      public void addGradient(double[] site, double[] weights, double[] gradient) {
        List<Site> moved = new ArrayList<>();
        for (int k = 0; k < 2 * site.length; k++) {
          double[] place = site.clone();
          place[k / 2] += k % 2 == 0 ? step : -step;
          moved.add(Site.at(place));
        }
        Matrix rows = between(new Loadings(moved), columns);
        for (int axis = 0; axis < site.length; axis++) {
          for (int j = 0; j < columns.size; j++) {
            gradient[axis] +=
                weights[j] * (rows.get(2 * axis, j) - rows.get(2 * axis + 1, j)) / (2 * step);
          }
        }
      }
    };
  }

  @Override
  public void checkDimension(int dimension) {
    if (dimension != stations.get(0).dimension()) {
      throw new InputException(
          "the history's stations have %d coordinates, but these sites have %d; make them agree"
              .formatted(stations.get(0).dimension(), dimension));
    }
  }

  @Override
  public String name() {
    return "history";
  }
}
