package stakeout.designs.internal.shared;

import java.util.function.DoubleFunction;
import stakeout.core.internal.shared.Checks;

/**
 * Why a search cannot give the size or the value asked for. It is the cause of the search's
 * refusal, so that a caller can say the same in its user's names and units.
 */
public class UnmetGoal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final double floor;
  private final String reason;

  /**
   * Takes a clause that can follow "but", in which {@code {floor}} stands for the least value or
   * cost within reach.
   */
  public UnmetGoal(double floor, String reason) {
    super(reason.replace("{floor}", Checks.show(floor)));
    this.floor = floor;
    this.reason = reason;
  }

  public UnmetGoal(String reason) {
    this(Double.NaN, reason);
  }

  public String reason(DoubleFunction<String> figure) {
    return Double.isNaN(floor) ? reason : reason.replace("{floor}", figure.apply(floor));
  }
}
