package stakeout.study.internal.report;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.Covariance;
import stakeout.core.Data;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Trend;
import stakeout.core.internal.blup.Gram;
import stakeout.designs.internal.shape.NetworkDomain;
import stakeout.study.internal.output.Csv;
import stakeout.study.internal.output.Field;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.plot.Chart;
import stakeout.study.internal.plot.Marker;
import stakeout.study.internal.plot.Marks;
import stakeout.study.internal.plot.Range;
import stakeout.study.internal.plot.Ruler;

/**
 * Matheron's estimate of the primary variable's semivariogram, half the mean squared difference of
 * least-squares residuals in classes of distance, beside the curves of some models.
 */
final class Variogram {
  private static final int CLASSES = 15;
  private static final int MOST_SITES = 2000;
  private static final int MOST_MODEL_PAIRS = 300;
  private static final int CURVE_POINTS = 90;
  private static final int DIRECTIONS = 8;

  private final Geography geography;
  private final List<Site> sites;
  private final boolean detrended;
  private final double cutoff;
  private final List<Lag> lags;

  /** One class of distance, with the first of its pairs. */
  private static final class Lag {
    private final List<Site[]> somePairs = new ArrayList<>();
    private int pairs;
    private double distances;
    private double halfSquares;

    double distance() {
      return distances / pairs;
    }

    double semivariance() {
      return halfSquares / pairs;
    }
  }

  Variogram(Geography geography, Data data, Trend trend) {
    List<Observation> observations = data.design().observations();
    List<Integer> rows =
        Sample.of(
            IntStream.range(0, observations.size())
                .filter(i -> observations.get(i).variable() == 0 && observations.get(i).isValue())
                .boxed()
                .toList(),
            MOST_SITES);
    double[] values = data.values();
    this.geography = geography;
    this.sites = rows.stream().map(row -> observations.get(row).site()).toList();
    if (sites.size() < 3) {
      throw new InputException("it needs at least three values");
    }
    List<Trend.Term> terms = trend.terms(sites.get(0).dimension());
    this.detrended = terms.size() > 1;
    this.cutoff = cutoff();
    this.lags = classify(residuals(rows.stream().mapToDouble(row -> values[row]).toArray(), terms));
  }

  /** Adds the picture and its numbers. The first model is the one that the numbers are of. */
  void addTo(Report report, Quantity quantity, Map<String, Model> models) {
    String unit = quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")²";
    Chart chart =
        new Chart(
            quantity.name().isEmpty() ? "Variogram" : "Variogram of " + quantity.name(),
            Ruler.linear(geography.distanceTitle("distance")),
            Ruler.linear("semivariance" + unit));
    double[] distances = lags.stream().mapToDouble(Lag::distance).toArray();
    double[] estimates = lags.stream().mapToDouble(Lag::semivariance).toArray();
    boolean byPairs = geography.domain() instanceof NetworkDomain;
    double[] grid =
        IntStream.range(0, CURVE_POINTS)
            .mapToDouble(i -> cutoff * Math.pow((i + 0.1) / (CURVE_POINTS - 0.9), 2))
            .toArray();
    models.forEach(
        (name, model) ->
            chart.add(
                name,
                Chart.Style.LINE,
                byPairs ? distances : grid,
                byPairs
                    ? lags.stream().mapToDouble(lag -> overPairs(model, lag)).toArray()
                    : Arrays.stream(grid).map(step -> overDirections(model, step)).toArray()));
    chart.mark(new Marks("data", Marker.SITE, distances, estimates, List.of()));
    report.figure("variogram", chart.reaching(0).draw(), caption(byPairs));
    Sheet sheet =
        Sheet.of(
            lags.size(),
            Field.number("distance", "distance", row -> distances[row]),
            Field.number("pairs", "pairs", row -> lags.get(row).pairs),
            Field.number("semivariance", "semivariance", row -> estimates[row]));
    report.file("variogram", "csv", new Csv(sheet));
  }

  private String caption(boolean byPairs) {
    return "How much values differ as sites lie further apart"
        + (detrended ? ", once the trend is taken out" : "")
        + (byPairs ? ". Distances are straight lines, and the model is averaged over pairs" : "")
        + ". Models are not fitted to the dots, so they need not follow them closely.";
  }

  /** Returns half the extent: beyond it, only the sites at the rim make pairs. */
  private double cutoff() {
    int dimension = sites.get(0).dimension();
    double[] low = new double[dimension];
    double[] high = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      Range range = Range.of(Canvas.coordinates(sites, axis));
      low[axis] = range.low();
      high[axis] = range.high();
    }
    double extent =
        Math.max(
            distance(low, high),
            sites.stream().mapToDouble(site -> distance(low, site.coordinates())).max().orElse(0));
    if (extent == 0) {
      throw new InputException("all the values were measured at one place");
    }
    return extent * (sites.size() < 12 ? 1 : sites.size() < 100 ? 0.5 : 0.4);
  }

  private double distance(double[] from, double[] to) {
    return from.length == 2 ? geography.system().distance(from, to) : MathArrays.distance(from, to);
  }

  private double[] residuals(double[] values, List<Trend.Term> terms) {
    if (!detrended) {
      return values;
    }
    // Standard columns keep the squares of map coordinates from swamping the rest.
    RealMatrix basis = new Array2DRowRealMatrix(values.length, terms.size() + 1);
    for (int column = 0; column < terms.size(); column++) {
      Trend.Term term = terms.get(column);
      double[] raw = sites.stream().mapToDouble(s -> term.value(s, Derivative.NONE)).toArray();
      Range range = Range.of(raw).drawable();
      basis.setColumn(column, Arrays.stream(raw).map(value -> range.share(value) - 0.5).toArray());
    }
    basis.setColumnVector(terms.size(), new ArrayRealVector(values.length, 1.0));
    RealVector data = new ArrayRealVector(values);
    RealVector coefficients = new SingularValueDecomposition(basis).getSolver().solve(data);
    return data.subtract(basis.operate(coefficients)).toArray();
  }

  private List<Lag> classify(double[] residuals) {
    int count = (int) Math.min(CLASSES, 2 + sites.size() / 3.0);
    List<Lag> classes = Stream.generate(Lag::new).limit(count).toList();
    double[][] places = sites.stream().map(Site::coordinates).toArray(double[][]::new);
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j < i; j++) {
        double distance = distance(places[i], places[j]);
        if (distance <= cutoff) {
          Lag lag = classes.get(Math.min(count - 1, (int) (count * distance / cutoff)));
          lag.pairs++;
          lag.distances += distance;
          lag.halfSquares += Math.pow(residuals[i] - residuals[j], 2) / 2;
          // A reservoir: every pair of the class is equally likely to be kept.
          int slot = random.nextInt(lag.pairs);
          if (lag.pairs <= MOST_MODEL_PAIRS) {
            lag.somePairs.add(new Site[] {sites.get(i), sites.get(j)});
          } else if (slot < MOST_MODEL_PAIRS) {
            lag.somePairs.set(slot, new Site[] {sites.get(i), sites.get(j)});
          }
        }
      }
    }
    return classes.stream().filter(lag -> lag.pairs > 0).toList();
  }

  private static double overPairs(Model model, Lag lag) {
    return lag.somePairs.stream()
        .mapToDouble(pair -> semivariance(model, pair[0], pair[1]))
        .average()
        .orElseThrow();
  }

  /** Averages over directions from a central site, so that an anisotropic model has one curve. */
  private double overDirections(Model model, double distance) {
    Site centre = sites.get(sites.size() / 2);
    int dimension = centre.dimension();
    int directions = dimension == 2 ? DIRECTIONS : dimension;
    double sum = 0;
    for (int direction = 0; direction < directions; direction++) {
      double[] to = centre.coordinates();
      if (dimension == 2) {
        to = step(to, Math.PI * direction / directions, distance);
      } else {
        to[direction] += distance;
      }
      sum += semivariance(model, centre, Site.at(to));
    }
    return sum / directions;
  }

  /** Returns the place at a distance along a bearing, on the plane or on a great circle. */
  private double[] step(double[] from, double bearing, double distance) {
    if (!geography.isGeographic()) {
      return new double[] {from[0] + distance * sin(bearing), from[1] + distance * cos(bearing)};
    }
    double arc = Math.toRadians(distance / geography.system().unitLength(1, 0));
    double start = Math.toRadians(from[1]);
    double height = sin(start) * cos(arc) + cos(start) * sin(arc) * cos(bearing);
    double turn = Math.atan2(sin(bearing) * sin(arc) * cos(start), cos(arc) - sin(start) * height);
    return new double[] {from[0] + Math.toDegrees(turn), Math.toDegrees(Math.asin(height))};
  }

  private static double semivariance(Model model, Site first, Site second) {
    List<Covariance.Term> terms = model.covariance().terms();
    Observation a = Observation.at(first);
    Observation b = Observation.at(second);
    double variances = (Gram.entry(terms, a, a) + Gram.entry(terms, b, b)) / 2;
    return variances - Gram.entry(terms, a, b) + model.nugget(0) + model.noise(0);
  }
}
