package stakeout.study.internal.shared;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import stakeout.study.internal.result.Outcome;

/** A command's result, as the command line prints it. */
public record Answer(Outcome outcome) {

  /** Computes the pictures, so that the JSON has their values too. */
  public void computePictures() {
    outcome.exhibits();
  }

  public void writeJson(Writer out) throws IOException {
    outcome.writeJson(out);
  }

  public List<Path> write(Path folder) {
    return outcome.write(folder);
  }

  public boolean isRefutation() {
    return outcome.isRefutation();
  }

  @Override
  public String toString() {
    return outcome.toString();
  }
}
