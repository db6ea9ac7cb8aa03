package stakeout.study.internal.command.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import stakeout.core.Atom;
import stakeout.core.Axis;
import stakeout.core.Density;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.SignedMeasure;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.result.Wording;

/** Shows predictors' weights, for {@code --weights}. A density is shown by its values on a grid. */
final class Weights {
  private record Line(String design, int target, String part, Atom atom) {}

  private Weights() {}

  /** Writes the fields that a row of {@code predictions} gains. */
  static void write(Json json, SignedMeasure weights, Ground ground) {
    json.objects(
        "weights",
        weights.atoms(),
        atom -> {
          json.numbers("at", ground.userCoordinates(atom.observation().site()));
          json.text("of", Wording.kind(atom.observation()));
          json.number("weight", atom.weight());
        });
    if (!weights.densities().isEmpty()) {
      json.objects("densities", weights.densities(), density -> write(json, density));
    }
  }

  private static void write(Json json, Density density) {
    List<Atom> samples = samples(density);
    IntFunction<double[]> side = axis -> new double[] {density.lower(axis), density.upper(axis)};
    json.text("of", Wording.kind(samples.get(0).observation()));
    json.points("sides", IntStream.range(0, density.dimension()).mapToObj(side).toList());
    json.points("at", samples.stream().map(one -> one.observation().site().coordinates()).toList());
    json.numbers("density", samples.stream().mapToDouble(Atom::weight).toArray());
  }

  private static List<Atom> samples(Density density) {
    long spread =
        IntStream.range(0, density.dimension())
            .filter(a -> density.lower(a) < density.upper(a))
            .count();
    int steps = spread == 1 ? 4 : 2;
    List<Axis> axes = new ArrayList<>();
    for (int axis = 0; axis < density.dimension(); axis++) {
      double from = density.lower(axis);
      double length = density.upper(axis) - from;
      axes.add(
          Axis.at(
              IntStream.rangeClosed(0, steps)
                  .mapToDouble(i -> from + length * i / steps)
                  .distinct()
                  .toArray()));
    }
    return Design.product(axes).sites().stream()
        .map(
            site ->
                new Atom(
                    new Observation(site, 0, density.derivative()), density.at(site.coordinates())))
        .toList();
  }

  static Sheet table(List<Forecast> forecasts, Ground ground) {
    List<Line> lines = new ArrayList<>();
    for (Forecast forecast : forecasts) {
      String design = forecast.design().name();
      for (int target = 0; target < forecast.weights().size(); target++) {
        for (Atom atom : forecast.weights().get(target).atoms()) {
          lines.add(new Line(design, target, "atom", atom));
        }
        for (Density density : forecast.weights().get(target).densities()) {
          for (Atom sample : samples(density)) {
            lines.add(new Line(design, target, "density on " + density, sample));
          }
        }
      }
    }
    Rows<Line> table =
        Rows.of(lines)
            .text("design", "design", Line::design)
            .number("target", "target", Line::target);
    if (lines.stream().anyMatch(line -> !line.part().equals("atom"))) {
      table.text("part", "part", Line::part);
    }
    return PlaceColumns.add(table, ground, line -> line.atom.observation().site())
        .text("of", "of", line -> Wording.kind(line.atom.observation()))
        .number("weight", "weight", line -> line.atom.weight())
        .sheet();
  }
}
