package stakeout.study.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stakeout.core.Atom;
import stakeout.core.SignedMeasure;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.output.Field;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.result.Json;

/** Shows predictors' weights, for {@code --weights}. */
final class Weights {
  private record Line(String design, int target, Atom atom) {}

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
  }

  static List<Sheet> tables(List<Forecast> forecasts, Ground ground) {
    List<Line> lines = new ArrayList<>();
    for (Forecast forecast : forecasts) {
      for (int target = 0; target < forecast.weights().size(); target++) {
        for (Atom atom : forecast.weights().get(target).atoms()) {
          lines.add(new Line(forecast.design().name(), target, atom));
        }
      }
    }
    List<Field> fields = new ArrayList<>();
    fields.add(Field.text("design", "design", row -> lines.get(row).design()));
    fields.add(Field.number("target", "target", row -> lines.get(row).target()));
    fields.addAll(
        Wording.coordinates(
            ground, row -> Optional.of(lines.get(row).atom().observation().site())));
    fields.add(Field.text("of", "of", row -> Wording.kind(lines.get(row).atom().observation())));
    fields.add(Field.number("weight", "weight", row -> lines.get(row).atom().weight()));
    return List.of(new Sheet(lines.size(), fields));
  }
}
