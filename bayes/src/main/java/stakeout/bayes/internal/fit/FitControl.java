package stakeout.bayes.internal.fit;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Tells a fit when its time is up, and takes a line about each step. */
public record FitControl(BooleanSupplier timeIsUp, Consumer<String> progress) {
  public static final FitControl NONE = new FitControl(() -> false, line -> {});

  public boolean isOver() {
    return timeIsUp.getAsBoolean();
  }
}
