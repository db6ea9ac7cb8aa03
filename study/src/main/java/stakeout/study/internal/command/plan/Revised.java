package stakeout.study.internal.command.plan;

import java.util.List;
import java.util.Optional;
import stakeout.core.Design;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.designs.Optimum;
import stakeout.designs.Step;

/**
 * What a plan does to the stations of one field.
 *
 * @param before today's value of its criterion, if that is known
 * @param steps that value after each closing, if the plan was made for this field alone and adds no
 *     site; otherwise empty
 */
record Revised(Optional<Double> before, Design design, List<Site> closed, List<Step> steps) {

  static Revised by(Optimum found) {
    return new Revised(
        found.before().map(Score::value),
        found.design(),
        found.closed().stream().map(Step::site).toList(),
        // With new sites the plan's own steps count them, and are no curve of today's network.
        found.added().isEmpty() ? found.closed() : List.of());
  }
}
