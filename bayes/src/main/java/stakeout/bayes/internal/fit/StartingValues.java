package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** The settings that a fit scans before it climbs. */
final class StartingValues {
  private StartingValues() {}

  /**
   * Returns a ladder on which all scales grow together, with a large and a small nugget, and then
   * settings spread over all the parameters.
   *
   * @param rungs the ladder's length, which also sets how many others there are
   */
  static List<double[]> of(ParameterSpace space, int rungs) {
    List<FreeParameter> parameters = space.parameters();
    boolean scales = parameters.stream().anyMatch(FreeParameter::isScale);
    boolean nuggets =
        parameters.stream().anyMatch(parameter -> parameter.kind() == FreeParameter.Kind.DIAGONAL);
    List<double[]> starts = new ArrayList<>();
    for (double nugget : nuggets ? new double[] {0.5, 0.02} : new double[] {0}) {
      for (int rung = scales ? -1 : rungs; rung <= rungs; rung++) {
        double[] settings = space.typical();
        for (int k = 0; k < settings.length; k++) {
          if (parameters.get(k).isScale()) {
            settings[k] = parameters.get(k).start(rung / (rungs - 1.0));
          } else if (parameters.get(k).kind() == FreeParameter.Kind.DIAGONAL) {
            settings[k] *= nugget;
          }
        }
        starts.add(settings);
      }
    }
    int others =
        parameters.size() - (space.anchor() < 0 ? 0 : 1) - (nuggets ? 1 : 0) - (scales ? 1 : 0);
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(Math.max(1, parameters.size()));
    sobol.skipTo(0);
    for (int i = 0; i < Math.min(10, others) * rungs; i++) {
      double[] shares = sobol.nextVector();
      double[] settings = space.typical();
      for (int k = 0; k < settings.length; k++) {
        settings[k] = k == space.anchor() ? settings[k] : parameters.get(k).start(shares[k]);
      }
      starts.add(settings);
    }
    return starts;
  }
}
