package stakeout.geodata.internal.shared.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stakeout.geodata.internal.shared.text.Lines;
import stakeout.geodata.internal.shared.text.TextFile;

/** The GSLIB and Geo-EAS header: a title, the number of variables, then one name a line. */
final class Gslib {
  private static final Pattern COUNT = Pattern.compile("\\s*([1-9]\\d{0,3})(\\s.*)?");

  private Gslib() {}

  static Optional<TableLayout> layout(TextFile file) throws IOException {
    try (Lines lines = new Lines(file)) {
      String second = lines.next() == null ? null : nextFilled(lines);
      Matcher count = COUNT.matcher(second == null ? "" : second);
      if (!count.matches()) {
        return Optional.empty();
      }
      List<Heading> headings = new ArrayList<>();
      while (headings.size() < Integer.parseInt(count.group(1))) {
        String line = nextFilled(lines);
        Heading heading = line == null ? null : heading(line.strip());
        if (heading == null || Numerals.looksNumeric(heading.name())) {
          return Optional.empty();
        }
        headings.add(heading);
      }
      int last = lines.number();
      String first = nextFilled(lines);
      List<String> cells = first == null ? null : new Delimited(' ').split(first);
      if (cells == null
          || cells.size() != headings.size()
          || cells.stream().noneMatch(Numerals::looksNumeric)) {
        return Optional.empty();
      }
      BitSet numeric = new BitSet();
      numeric.set(0, headings.size());
      return Optional.of(new TableLayout(headings, true, last, numeric, 0, false));
    }
  }

  /** "X m meters east of origin" is X, in m. */
  private static Heading heading(String line) {
    String label = line.split("\\s{2,}|\\t", 2)[0];
    Heading bracketed = Heading.of(label, "");
    String[] words = label.split(" ", -1);
    if (!bracketed.unit().isEmpty() || words.length == 1) {
      return bracketed;
    }
    boolean isUnit = words.length == 2 && words[1].length() <= 5 && !words[1].equals("-");
    return new Heading(label, words[0], isUnit ? words[1] : "");
  }

  private static @Nullable String nextFilled(Lines lines) throws IOException {
    String line = lines.next();
    while (line != null && line.isBlank()) {
      line = lines.next();
    }
    return line;
  }
}
