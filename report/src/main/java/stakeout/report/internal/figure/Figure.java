package stakeout.report.internal.figure;

import java.util.List;
import java.util.Map;
import stakeout.report.internal.shared.files.FileBody;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.svg.Picture;

/** Values that have all been computed, and the pictures that show them. */
public interface Figure {
  /**
   * A picture for the page and for NAME.svg.
   *
   * @param data the files of the values in it, by their extensions
   */
  record Drawing(String name, Picture picture, String caption, Map<String, FileBody> data) {}

  /** What the result's JSON calls the values. */
  String name();

  Sheet values();

  List<Drawing> draw();
}
