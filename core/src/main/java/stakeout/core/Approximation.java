package stakeout.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stakeout.core.internal.shared.Checks;

/**
 * When Vecchia's approximation takes the place of the exact algebra, whose work grows with the cube
 * of the observations. It applies to values of one variable. A result names the solver that ran.
 */
public final class Approximation {
  private static final int NEIGHBOURS = 30;
  private static final int QUICK_NEIGHBOURS = 20;
  private static final int MOST_NEIGHBOURS = 200;
  private static final int EXACT_UP_TO = 10_000;

  /** No map from fewer observations is approximated unasked. */
  private static final int ALWAYS_EXACT = 1500;

  /** The operations, about half a minute of one core, that an exact map may take. */
  private static final double MAP_WORK = 1e12;

  private static final Approximation AUTOMATIC = new Approximation(EXACT_UP_TO, NEIGHBOURS, 0);

  private final int exactUpTo;
  private final int neighbours;

  private final int carefulUpTo;

  private Approximation(int exactUpTo, int neighbours, int carefulUpTo) {
    this.carefulUpTo = carefulUpTo;
    this.exactUpTo = exactUpTo;
    this.neighbours = neighbours;
  }

  /** Returns the default: exact for up to 10,000 observations. */
  public static Approximation automatic() {
    return AUTOMATIC;
  }

  /** Returns the rule that never approximates. */
  public static Approximation exact() {
    return above(Integer.MAX_VALUE);
  }

  /**
   * Returns the rule that approximates past this many observations, under a stationary kernel. It
   * takes 20 neighbours, which is quick, and close enough to rank designs.
   */
  public static Approximation above(int observations) {
    return new Approximation(
        Checks.between("the size to solve exactly", observations, 1, Integer.MAX_VALUE),
        QUICK_NEIGHBOURS,
        0);
  }

  /** Returns the approximation at any size and under any kernel, with 30 neighbours. */
  public static Approximation vecchia() {
    return vecchia(NEIGHBOURS);
  }

  /** Returns the same with 1 to 200 neighbours. With n − 1 of them it is exact. */
  public static Approximation vecchia(int neighbours) {
    return new Approximation(
        0, Checks.between("the number of neighbours", neighbours, 1, MOST_NEIGHBOURS), 0);
  }

  /**
   * Returns the rule for a map of this many targets. The automatic one then also approximates past
   * 1,500 observations, if observations² × targets exceeds 10¹², and up to 10,000 takes twice the
   * neighbours. The others stay as they are.
   */
  public Approximation forTargets(int targets) {
    int affordable = (int) Math.min(EXACT_UP_TO, Math.sqrt(MAP_WORK / targets));
    return equals(AUTOMATIC)
        ? new Approximation(Math.max(ALWAYS_EXACT, affordable), NEIGHBOURS, EXACT_UP_TO)
        : this;
  }

  /**
   * Returns the most observations that are solved exactly; 0 if the approximation was asked for.
   */
  public int exactUpTo() {
    return exactUpTo;
  }

  /** Returns how many earlier ones each of this many observations is conditioned on. */
  public int neighbours(int observations) {
    return observations <= carefulUpTo ? 2 * neighbours : neighbours;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Approximation rule
        && exactUpTo == rule.exactUpTo
        && neighbours == rule.neighbours
        && carefulUpTo == rule.carefulUpTo;
  }

  @Override
  public int hashCode() {
    return Objects.hash(exactUpTo, neighbours, carefulUpTo);
  }
}
