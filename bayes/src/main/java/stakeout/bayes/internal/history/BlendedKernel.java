package stakeout.bayes.internal.history;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.KernelBlocks;
import stakeout.core.internal.shared.blup.KernelRows;
import stakeout.core.internal.shared.blup.KernelTrait;
import stakeout.core.internal.shared.blup.KrigingSystem;

/**
 * C(x, x′) = K(x, x′) + k(x)ᵀK⁻¹(Σ − K)K⁻¹k(x′), which is Σ at the stations. Given a model of the
 * levels, the covariance of their kriging errors is added; it is 0 at the stations. Both nuggets
 * are inside, so the kernel jumps where two places meet. Stated noise is not: the places carry it.
 */
public final class BlendedKernel
    implements Kernel, KernelBlocks, KernelRows.Source, KernelTrait.Source {
  private final List<Observation> stations;
  private final Map<Site, Integer> index = new HashMap<>();
  private final Matrix blend;

  /** Whether Σ is K, so that ΣK⁻¹ is the identity and the excess is 0. */
  private final boolean isStationary;

  /** ΣK⁻¹, which turns k(x) into the stations' covariances with x. */
  private final Supplier<Matrix> toStations;

  /**
   * The λ and the rows q with K⁻¹(Σ − K)K⁻¹ = Σ λqqᵀ, which loses fewer digits than that matrix.
   */
  private final Supplier<LinearAlgebra.Eigen> excess;

  private final SmoothCovariance smooth;
  private final Optional<KrigingSystem> levels;
  private final List<Covariance.Term> local;
  private final List<Covariance.Term> terms;
  private final double nugget;
  private final double step;

  public BlendedKernel(BlendedCovariance learned, Matrix ofReadings, Optional<Model> levelModel) {
    List<Site> places = learned.table().places();
    places.forEach(place -> index.put(place, index.size()));
    this.stations = StatedNoise.without(places);
    this.smooth = learned.smooth().lessNoise(places);
    this.blend = StatedNoise.takenFrom(ofReadings, StatedNoise.of(places), learned.algebra());
    Matrix ofDistance =
        smooth.equals(learned.smooth()) ? learned.stationary() : smooth.among(places);
    this.isStationary = Arrays.equals(blend.data, ofDistance.data);
    Supplier<Factor> stationary =
        Suppliers.memoize(() -> Factor.of(ofDistance.copy(), learned.algebra()));
    this.toStations =
        Suppliers.memoize(
            () ->
                stationary
                    .get()
                    .whitenTransposed(stationary.get().whiten(blend.copy()))
                    .transposed());
    // One zero row stands for no excess, so that no product has an empty side.
    this.excess =
        Suppliers.memoize(
            () ->
                isStationary
                    ? new LinearAlgebra.Eigen(new double[1], new Matrix(1, blend.rows))
                    : excess(stationary.get(), blend, learned.algebra()));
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

  private static LinearAlgebra.Eigen excess(
      Factor stationary, Matrix blend, LinearAlgebra algebra) {
    Matrix whitened = stationary.whiten(stationary.whiten(blend.copy()).transposed()).mirrorLower();
    LinearAlgebra.Eigen eigen = algebra.eigen(whitened);
    return new LinearAlgebra.Eigen(
        Arrays.stream(eigen.values()).map(value -> value - 1).toArray(),
        stationary.whitenTransposed(eigen.vectors().transposed()).transposed());
  }

  /** Some places, parted into stations and others, with what the others need worked out once. */
  private final class Loadings {
    final int size;
    final int[] atStations;
    final int[] stationOf;
    final int[] atOthers;
    final List<Observation> others;
    final LinearAlgebra algebra;

    /** The stationary k, a column for each other place. */
    final Supplier<Matrix> covariances = Suppliers.memoize(this::covariances);

    /** The correction to the stationary parts is Σ sign·f(x)·f(x′) over these features. */
    final Supplier<Matrix> features = Suppliers.memoize(this::features);

    Loadings(List<Site> sites) {
      int[] found = sites.stream().mapToInt(site -> index.getOrDefault(site, -1)).toArray();
      size = found.length;
      atStations = Indices.where(size, j -> found[j] >= 0);
      stationOf = Arrays.stream(found).filter(station -> station >= 0).toArray();
      atOthers = Indices.where(size, j -> found[j] < 0);
      others = Arrays.stream(atOthers).mapToObj(j -> Observation.at(sites.get(j))).toList();
      algebra = LinearAlgebra.forWork(20.0 * blend.data.length * others.size());
    }

    private Matrix covariances() {
      Matrix k = Gram.between(local, stations, new Block(others));
      Arrays.setAll(k.data, entry -> k.data[entry] + smooth.common());
      return k;
    }

    private Matrix features() {
      Matrix ofAnomalies = algebra.product(excess.get().vectors(), covariances.get());
      return levels
          .map(system -> system.forTargets(20 * others.size()).project(new Block(others)))
          .map(ofLevels -> ofAnomalies.above(ofLevels.v()).above(ofLevels.z()))
          .orElse(ofAnomalies);
    }

    /** Returns the features times λ, times −1 for the levels' kernel and +1 for their trend. */
    Matrix signed() {
      Matrix signed = features.get().copy();
      double[] values = excess.get().values();
      for (int row = 0; row < Math.min(signed.rows, values.length + blend.rows); row++) {
        double sign = row < values.length ? values[row] : -1;
        for (int entry = row * signed.columns; entry < (row + 1) * signed.columns; entry++) {
          signed.data[entry] *= sign;
        }
      }
      return signed;
    }

    /** Returns the covariances of some stations with the other places. */
    Matrix with(int[] chosen) {
      if (isStationary) {
        return covariances.get().select(chosen, Indices.range(0, others.size()));
      }
      return algebra.product(
          toStations.get().select(chosen, Indices.range(0, blend.rows)), covariances.get());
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
      LinearAlgebra.forWork(40.0 * part.data.length * blend.rows)
          .addProduct(1, a.signed(), true, b.features.get(), false, part);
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
        at.others.isEmpty() ? new double[0] : at.signed().columnDots(at.features.get());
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

  @Override
  public Set<KernelTrait> traits() {
    return EnumSet.allOf(KernelTrait.class);
  }
}
