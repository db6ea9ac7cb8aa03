package stakeout.study.internal.read;

import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Section;

/** Reads {@code model.cokriging}. */
final class CokrigingReader {
  private CokrigingReader() {}

  /**
   * Returns the model of several variables. The caller adds the primary's mean, nugget and noise.
   *
   * @param model the section that holds {@code cokriging}
   * @param primary its {@code kernel}, or a placeholder if it has none
   */
  static Stated<Model> read(Section model, Stated<Kernel> primary, LoadedStudy study) {
    throw model.get("cokriging").error("`cokriging` is not available yet");
  }
}
