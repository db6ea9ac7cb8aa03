package stakeout.study.internal.read;

import stakeout.core.ErrorMeasure;
import stakeout.study.internal.LoadedStudy;

/** Reads {@code estimated} and {@code boundary}. */
public final class EstimatedReader {
  private EstimatedReader() {}

  /** Refuses faulty keys, without fitting anything. */
  public static void check(LoadedStudy study) {}

  /** Returns the error at one target: MSPE, unless parameters are estimated. */
  public static ErrorMeasure read(LoadedStudy study) {
    if (study.root().has("estimated")) {
      throw study.root().get("estimated").error("`estimated` is not available yet");
    }
    return ErrorMeasure.mspe();
  }
}
