package stakeout.geodata.internal.shared.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.Lines;
import stakeout.geodata.internal.shared.text.TextFile;

/** Text whose columns line up, so that a cell may be blank or hold spaces. */
final class FixedWidth implements Splitter {
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final Pattern GAP = Pattern.compile("\\s{2,}|\\t");

  private record Span(int start, int end) {}

  private final List<Span> spans;

  private FixedWidth(List<Span> spans) {
    this.spans = spans;
  }

  /** The best way to cut a file whose cells are set apart by spaces. */
  static Splitter choose(TextFile file, List<String> sample) throws IOException {
    Delimited plain = new Delimited(' ');
    double[] shares =
        sample.stream()
            .mapToDouble(FixedWidth::numericShare)
            .filter(share -> share > 0)
            .sorted()
            .toArray();
    if (shares.length == 0
        || sample.stream().anyMatch(line -> line.startsWith("\"") || line.contains(" \""))) {
      return plain;
    }
    double least = 0.4 * shares[shares.length / 2];
    List<String> body = sample.stream().filter(line -> numericShare(line) > least).toList();
    long widths = body.stream().map(line -> words(line).size()).distinct().count();
    if (body.stream().noneMatch(line -> line.contains("\t"))) {
      FixedWidth fixed = new FixedWidth(spans(file, least)).joinedToFit(sample, body);
      if (widths == 1 ? fixed.spans.size() == words(body.get(0)).size() : fixed.fits(body)) {
        return fixed;
      }
    }
    Splitter wide = line -> Arrays.asList(GAP.split(line.strip(), Limits.COLUMNS + 1));
    boolean even =
        body.stream().map(line -> GAP.split(line.strip()).length).distinct().count() == 1;
    return widths > 1 && even && !body.isEmpty() && GAP.matcher(body.get(0).strip()).find()
        ? wide
        : plain;
  }

  /**
   * A header that does not line up still gives the number of columns. Any beyond that are the later
   * words of long names, so text is joined to the text that ends a space before it.
   */
  private FixedWidth joinedToFit(List<String> sample, List<String> body) {
    int named =
        sample.stream()
            .limit(5)
            .map(FixedWidth::words)
            .filter(UsualColumns::namesAPair)
            .mapToInt(List::size)
            .findFirst()
            .orElse(spans.size());
    List<Span> joined =
        joined((before, i) -> holdsWords(spans.get(i), body) && holdsWords(before, body));
    return joined.size() == named ? new FixedWidth(joined) : this;
  }

  private static boolean holdsWords(Span span, List<String> body) {
    return body.stream()
        .anyMatch(
            line ->
                line.chars().limit(span.end()).skip(span.start()).anyMatch(Character::isLetter));
  }

  /** Joins a column that has no name to the one that ends a space before it, as in "Well 12". */
  FixedWidth joinedUnder(List<Heading> headings) {
    return new FixedWidth(
        joined((before, i) -> i >= headings.size() || headings.get(i).label().isEmpty()));
  }

  /** Joins each span that passes a test, by its index, to the one that ends a space before it. */
  private List<Span> joined(BiPredicate<Span, Integer> continues) {
    List<Span> joined = new ArrayList<>();
    for (int i = 0; i < spans.size(); i++) {
      Span span = spans.get(i);
      int last = joined.size() - 1;
      if (i > 0
          && span.start() - joined.get(last).end() == 1
          && continues.test(joined.get(last), i)) {
        span = new Span(joined.remove(last).start(), span.end());
      }
      joined.add(span);
    }
    return joined;
  }

  @Override
  public List<String> split(String line) {
    List<String> cells = new ArrayList<>(Collections.nCopies(spans.size(), ""));
    Matcher word = WORD.matcher(line);
    boolean inside = true;
    int column = 0;
    int start = -1;
    while (word.find()) {
      while (column + 1 < spans.size() && overlap(column + 1, word) > overlap(column, word)) {
        column++;
        start = -1;
      }
      start = start < 0 ? word.start() : start;
      inside &= overlap(column, word) == word.end() - word.start();
      cells.set(column, line.substring(start, Math.min(word.end(), start + 1000)));
    }
    if (inside && (!cells.contains("") || cells.stream().anyMatch(Numerals::looksNumeric))) {
      return cells;
    }
    // A header need not line up with the numbers.
    List<String> wide = Arrays.asList(GAP.split(line.strip()));
    List<String> words = words(line);
    return wide.size() == spans.size() ? wide : words.size() == spans.size() ? words : cells;
  }

  /** The shared width, or minus the gap between them. */
  private int overlap(int column, Matcher word) {
    return Math.min(spans.get(column).end(), word.end())
        - Math.max(spans.get(column).start(), word.start());
  }

  /** No cell may hold several numbers, as it would if the columns did not line up. */
  private boolean fits(List<String> body) {
    return spans.size() > 1
        && body.stream()
            .flatMap(line -> split(line).stream())
            .noneMatch(
                cell ->
                    cell.contains(" ")
                        && !Numerals.looksNumeric(cell)
                        && numericShare(cell) > 0.99);
  }

  private static List<Span> spans(TextFile file, double leastShare) throws IOException {
    BitSet used = new BitSet();
    try (Lines lines = new Lines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (widens(used, line)
            && RawRow.commentMark(line.strip()) == 0
            && numericShare(line) > leastShare) {
          for (int i = 0; i < line.length(); i++) {
            used.set(i, used.get(i) || line.charAt(i) != ' ');
          }
        }
      }
    }
    List<Span> spans = new ArrayList<>();
    for (int at = used.nextSetBit(0);
        at >= 0 && spans.size() <= Limits.COLUMNS;
        at = used.nextSetBit(used.nextClearBit(at))) {
      spans.add(new Span(at, used.nextClearBit(at)));
    }
    return spans;
  }

  private static boolean widens(BitSet used, String line) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) != ' ' && !used.get(i)) {
        return true;
      }
    }
    return false;
  }

  /** The share of a line's words that are numbers; 0 for one number only, as in a title's year. */
  private static double numericShare(String line) {
    List<String> words = words(line);
    long numbers = words.stream().filter(Numerals::looksNumeric).count();
    return numbers < 2 ? 0 : (double) numbers / words.size();
  }

  private static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .limit(Limits.COLUMNS + 1L)
        .map(match -> match.group())
        .toList();
  }
}
