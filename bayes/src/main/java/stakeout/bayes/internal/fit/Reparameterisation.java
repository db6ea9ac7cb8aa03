package stakeout.bayes.internal.fit;

import java.util.Arrays;
import java.util.List;

/** Coordinates on a space of settings, with one floor for all its variances. */
record Reparameterisation(List<FreeParameter> parameters, double floor) {
  double[] coordinates(double[] settings) {
    double[] coordinates = new double[settings.length];
    Arrays.setAll(coordinates, k -> parameters.get(k).coordinate(settings[k], floor));
    return coordinates;
  }

  double[] settings(double[] coordinates) {
    double[] settings = new double[coordinates.length];
    Arrays.setAll(settings, k -> parameters.get(k).setting(coordinates[k], floor));
    return settings;
  }

  double[] lower() {
    return coordinates(parameters.stream().mapToDouble(FreeParameter::lower).toArray());
  }

  double[] upper() {
    return coordinates(parameters.stream().mapToDouble(FreeParameter::upper).toArray());
  }
}
