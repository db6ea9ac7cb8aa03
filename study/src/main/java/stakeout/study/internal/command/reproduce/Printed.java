package stakeout.study.internal.command.reproduce;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A paper's printed figures. They are kept as text, since their digits say how exact they are. */
final class Printed {
  private final List<List<String>> lines;

  Printed(String name) {
    try {
      this.lines =
          Resources.readLines(
                  Resources.getResource(Printed.class, name + ".txt"), StandardCharsets.UTF_8)
              .stream()
              .filter(line -> !line.isBlank() && !line.startsWith("#"))
              .map(line -> Splitter.on('|').trimResults().splitToList(line))
              .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  List<List<String>> lines() {
    return lines;
  }

  List<String> row(String name) {
    return lines.stream()
        .filter(line -> line.get(0).equals(name))
        .map(line -> Splitter.on(' ').splitToList(line.get(1)))
        .findFirst()
        .orElseThrow();
  }

  double[] numbers(String name) {
    return row(name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** Returns the value of a figure's last digit. */
  static double unit(String figure) {
    return new BigDecimal(figure).ulp().doubleValue();
  }
}
