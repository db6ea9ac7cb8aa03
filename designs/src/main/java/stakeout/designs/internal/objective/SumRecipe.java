package stakeout.designs.internal.objective;

import java.util.List;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/** A weighted sum of criteria of one family. */
record SumRecipe(List<Recipe> parts, double[] weights) implements Recipe {
  @Override
  public Objective objective(Objectives search, Model model, Resolution resolution) {
    return new Blend(
        parts.stream().map(part -> part.objective(search, model, resolution)).toList(), weights, 1);
  }

  @Override
  public Swaps swaps(Objectives search, Pool pool, Resolution resolution) {
    List<Swaps> each = parts.stream().map(part -> part.swaps(search, pool, resolution)).toList();
    return (design, first) -> Swaps.sum(each, weights, design, first);
  }

  @Override
  public double cost(Objectives search, Resolution resolution) {
    // Only part of the cost is charged, or several variables would get a weaker search than one.
    return parts.stream().mapToDouble(part -> part.cost(search, resolution)).sum()
        / Math.sqrt(parts.size());
  }

  @Override
  public ErrorCriterion errors() {
    return parts.get(0).errors();
  }

  @Override
  public boolean isMaximum() {
    return parts.get(0).isMaximum();
  }

  @Override
  public boolean isMeanOfMspe() {
    return parts.stream().allMatch(Recipe::isMeanOfMspe);
  }

  @Override
  public boolean countsTheNugget() {
    return false;
  }
}
