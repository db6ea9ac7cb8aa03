package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** The settings that a fit scans before it climbs. */
final class Starts {
  private Starts() {}

  /**
   * Returns a ladder on which all scales grow together, with a large and a small nugget, and then
   * settings spread over all the knobs.
   *
   * @param rungs the ladder's length, which also sets how many others there are
   */
  static List<double[]> of(Space space, int rungs) {
    List<Knob> knobs = space.knobs();
    boolean scales = knobs.stream().anyMatch(Knob::isScale);
    boolean nuggets = knobs.stream().anyMatch(knob -> knob.role() == Knob.Role.DIAGONAL);
    List<double[]> starts = new ArrayList<>();
    for (double nugget : nuggets ? new double[] {0.5, 0.02} : new double[] {0}) {
      for (int rung = scales ? -1 : rungs; rung <= rungs; rung++) {
        double[] settings = space.typical();
        for (int k = 0; k < settings.length; k++) {
          if (knobs.get(k).isScale()) {
            settings[k] = knobs.get(k).start(rung / (rungs - 1.0));
          } else if (knobs.get(k).role() == Knob.Role.DIAGONAL) {
            settings[k] *= nugget;
          }
        }
        starts.add(settings);
      }
    }
    int others = knobs.size() - (space.anchor() < 0 ? 0 : 1) - (nuggets ? 1 : 0) - (scales ? 1 : 0);
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(Math.max(1, knobs.size()));
    sobol.skipTo(0);
    for (int i = 0; i < Math.min(10, others) * rungs; i++) {
      double[] shares = sobol.nextVector();
      double[] settings = space.typical();
      for (int k = 0; k < settings.length; k++) {
        settings[k] = k == space.anchor() ? settings[k] : knobs.get(k).start(shares[k]);
      }
      starts.add(settings);
    }
    return starts;
  }
}
