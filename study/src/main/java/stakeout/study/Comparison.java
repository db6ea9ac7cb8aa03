package stakeout.study;

import java.util.List;
import stakeout.core.Design;
import stakeout.core.Score;

/** Designs scored by one criterion. */
public interface Comparison extends Result {
  /** One design's figures. */
  interface Entry {
    /** Returns the design, under a name that is unique in the comparison. */
    Design design();

    /** Returns the criterion's value. Lower is better. */
    Score score();

    /** Returns the lowest value listed ÷ this design's. */
    double efficiency();
  }

  /** Returns the designs' figures, in the order in which the designs were given. */
  List<Entry> entries();

  /** Returns the first entry with the lowest value. */
  Entry best();
}
