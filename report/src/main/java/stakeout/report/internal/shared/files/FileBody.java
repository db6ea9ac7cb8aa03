package stakeout.report.internal.shared.files;

import java.io.IOException;
import java.io.OutputStream;

/** The bytes of a file, made only as it is written. */
public interface FileBody {
  void writeBytes(OutputStream out) throws IOException;
}
