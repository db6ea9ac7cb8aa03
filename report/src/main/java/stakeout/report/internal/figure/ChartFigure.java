package stakeout.report.internal.figure;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import stakeout.report.internal.shared.files.Csv;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.svg.Picture;

/** A chart of a table's columns, written as NAME.svg and NAME.csv. */
record ChartFigure(String name, Sheet values, Supplier<Picture> picture, String caption)
    implements Figure {
  @Override
  public List<Drawing> draw() {
    return List.of(new Drawing(name, picture.get(), caption, Map.of("csv", new Csv(values))));
  }
}
