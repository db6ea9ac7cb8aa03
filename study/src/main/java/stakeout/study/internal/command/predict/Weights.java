package stakeout.study.internal.command.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Atom;
import stakeout.core.Axis;
import stakeout.core.Density;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.SignedMeasure;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.result.Json;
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
      json.objects(
          "densities",
          weights.densities(),
          density -> {
            List<Atom> samples = samples(density);
            json.text("of", Wording.kind(samples.get(0).observation()));
            json.points(
                "sides",
                IntStream.range(0, density.dimension())
                    .mapToObj(a -> new double[] {density.lower(a), density.upper(a)})
                    .toList());
            json.points(
                "at",
                samples.stream().map(sample -> sample.observation().site().coordinates()).toList());
            json.numbers("density", samples.stream().mapToDouble(Atom::weight).toArray());
          });
    }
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

  static List<Sheet> tables(List<Forecast> forecasts, Ground ground) {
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
    List<Field> fields = new ArrayList<>();
    fields.add(Field.text("design", "design", row -> lines.get(row).design()));
    fields.add(Field.number("target", "target", row -> lines.get(row).target()));
    if (lines.stream().anyMatch(line -> !line.part().equals("atom"))) {
      fields.add(Field.text("part", "part", row -> lines.get(row).part()));
    }
    fields.addAll(
        Wording.coordinates(
            ground, row -> Optional.of(lines.get(row).atom().observation().site())));
    fields.add(Field.text("of", "of", row -> Wording.kind(lines.get(row).atom().observation())));
    fields.add(Field.number("weight", "weight", row -> lines.get(row).atom().weight()));
    return List.of(new Sheet(lines.size(), fields));
  }
}
