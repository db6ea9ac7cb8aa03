package stakeout.study.internal.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import stakeout.study.internal.output.OutputFolder;

/** Writes everything that {@code --out} writes. */
final class Reports {
  private Reports() {}

  /** Returns the files written. The folder already spares the inputs. */
  static List<Path> write(Outcome outcome, OutputFolder folder) {
    return folder.write(Map.of("result.json", outcome::writeJson));
  }
}
