package stakeout.designs.internal.goal;

import java.util.List;
import stakeout.core.Observation;

/**
 * One thing that a budget can buy.
 *
 * @param needs the index of the purchase that it depends on, or −1
 */
record Purchase(List<Observation> observations, double cost, int needs) {
  Observation main() {
    return observations.get(0);
  }

  boolean isSite() {
    return main().isValue() && main().variable() == 0;
  }
}
