package stakeout.geodata.internal.shared.text;

import java.io.IOException;

/** Work on a file, for a caller that turns its failures into messages. */
public interface FileReading<T> {
  T read() throws IOException;
}
