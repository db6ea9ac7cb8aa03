package stakeout.study;

import java.nio.file.Path;
import java.util.List;

/** What a command found. Its {@code toString()} is the short table that the command line prints. */
public interface Result {
  /** Returns what {@code --json} prints, with the inputs' hashes, the seed and the version. */
  String toJson();

  /** Returns what a user should be told about the inputs and the numbers. */
  List<String> warnings();

  /** Writes what {@code --out} writes, and returns the files. No input is overwritten. */
  List<Path> write(Path folder);
}
