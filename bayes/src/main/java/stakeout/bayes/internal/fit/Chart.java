package stakeout.bayes.internal.fit;

import java.util.Arrays;
import java.util.List;

/** Coordinates on a space of settings, with one floor for all its variances. */
record Chart(List<Knob> knobs, double floor) {
  double[] coordinates(double[] settings) {
    double[] coordinates = new double[settings.length];
    Arrays.setAll(coordinates, k -> knobs.get(k).coordinate(settings[k], floor));
    return coordinates;
  }

  double[] settings(double[] coordinates) {
    double[] settings = new double[coordinates.length];
    Arrays.setAll(settings, k -> knobs.get(k).setting(coordinates[k], floor));
    return settings;
  }

  double[] lower() {
    return coordinates(knobs.stream().mapToDouble(Knob::lower).toArray());
  }

  double[] upper() {
    return coordinates(knobs.stream().mapToDouble(Knob::upper).toArray());
  }
}
