package stakeout.geodata.internal.shared.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts a line into cells. */
interface Splitter {
  /** The cells, stripped; null if the line ends inside quotes. */
  @Nullable List<String> split(String line);
}
