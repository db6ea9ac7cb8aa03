package stakeout.geodata.internal.shared.table;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One cell read as a date. Times are days since 1970-01-01, in UTC if the cell gives an offset.
 *
 * @param dayFirst the time if the day comes before the month; NaN if it cannot be read so
 * @param monthFirst the time if the month comes first; the same unless the order is open
 */
record DateText(double dayFirst, double monthFirst) {
  private static final DateText NONE = new DateText(Double.NaN, Double.NaN);
  private static final double DAY = 86_400;
  private static final long SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30).toEpochDay();
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:^|[T ,_]+)(\\d{1,2})[:h](\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? ?(?:([ap])\\.?"
              + " ?m\\.?)? ?(?:z|utc|gmt|uhr|[a-z]{2,3}t)? ?(?:([-+])(\\d\\d?):?(\\d\\d)?)?$");
  private static final Pattern TOKEN = Pattern.compile("\\d+|[a-z]+");
  private static final Pattern FILLER =
      Pattern.compile(
          "st|nd|rd|th|er|de|del|of|x|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?");
  // English, German, French, Spanish, Portuguese, Italian and Dutch.
  private static final List<Pattern> MONTHS =
      Stream.of(
              "jan.*|ene.*|gen.*",
              "fe[bv].*",
              "ma(r|er).*|mrz|mrt|maart",
              "a[pbv]r.*",
              "ma[yi]o?|mag.*|mei",
              "jun.*|juin|giu.*",
              "jul.*|juil.*|lug.*",
              "aug.*|aou.*|ago.*",
              "se[pt].*",
              "o[ckut]t.*",
              "nov.*",
              "de[cz].*|dic.*")
          .map(Pattern::compile)
          .toList();

  static DateText parse(String cell) {
    if (cell.length() > 60) {
      return NONE;
    }
    Matcher time = TIME.matcher(cell);
    if (!time.find()) {
      return date(cell);
    }
    DateText date = date(cell.substring(0, time.start()));
    double fraction = fraction(time);
    return new DateText(date.dayFirst + fraction, date.monthFirst + fraction);
  }

  /** The share of a day for a time alone, such as 14:30; NaN for other text. */
  static double timeOfDay(String cell) {
    Matcher time = TIME.matcher(cell);
    return cell.length() < 30 && time.matches() ? fraction(time) : Double.NaN;
  }

  boolean isDate() {
    return !Double.isNaN(dayFirst) || !Double.isNaN(monthFirst);
  }

  private static double fraction(Matcher time) {
    int hour = part(time, 1);
    if (hour > 24 || part(time, 2) > 59 || part(time, 3) > 60) {
      return Double.NaN;
    }
    if (time.group(4) != null) {
      hour = hour % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    int offset = ("-".equals(time.group(5)) ? -1 : 1) * (60 * part(time, 6) + part(time, 7));
    return (3600 * hour + 60 * (part(time, 2) - offset) + part(time, 3)) / DAY;
  }

  private static int part(Matcher time, int group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }

  private static DateText date(String text) {
    if (text.matches("[2-6]\\d{4}([.,]\\d+)?")) {
      return either(SPREADSHEET_EPOCH + Double.parseDouble(text.replace(',', '.')));
    }
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}|^(\\d+)\\.0$", "$1")
            .toLowerCase(Locale.ROOT);
    List<String> numbers = new ArrayList<>();
    int month = 0;
    for (Matcher token = TOKEN.matcher(plain); token.find(); ) {
      String word = token.group();
      if (Character.isDigit(word.charAt(0))) {
        numbers.add(word);
      } else if (!FILLER.matcher(word).matches()) {
        int named =
            1
                + IntStream.range(0, 12)
                    .filter(m -> word.length() <= 10 && MONTHS.get(m).matcher(word).matches())
                    .findFirst()
                    .orElse(-1);
        if (named == 0 || month != 0) {
          return plain.matches("\\d{4}[- ]?q[1-4]")
              ? either(
                  day(plain.substring(0, 4), 3 * (plain.charAt(plain.length() - 1) - '0') - 2, 1))
              : NONE;
        }
        month = named;
      }
    }
    if (month == 0 && numbers.size() == 1) {
      return plain.matches("x?\\d+年?") ? either(compact(numbers.get(0))) : NONE;
    }
    if (numbers.isEmpty() || numbers.stream().anyMatch(number -> number.length() > 4)) {
      return NONE;
    }
    return month == 0 ? numeric(numbers) : either(named(numbers, month));
  }

  private static double named(List<String> numbers, int month) {
    String first = numbers.get(0);
    return switch (numbers.size()) {
      case 1 -> day(first, month, 1);
      case 2 ->
          first.length() == 4
              ? day(first, month, Integer.parseInt(numbers.get(1)))
              : day(numbers.get(1), month, Integer.parseInt(first));
      default -> Double.NaN;
    };
  }

  private static DateText numeric(List<String> numbers) {
    int a = Integer.parseInt(numbers.get(0));
    int b = Integer.parseInt(numbers.get(1));
    boolean yearFirst = numbers.get(0).length() == 4;
    if (numbers.size() == 2) {
      return yearFirst
          ? either(day(numbers.get(0), b, 1))
          : numbers.get(1).length() == 4 ? either(day(numbers.get(1), a, 1)) : NONE;
    }
    if (numbers.size() > 3) {
      return NONE;
    }
    return yearFirst
        ? either(day(numbers.get(0), b, Integer.parseInt(numbers.get(2))))
        : new DateText(day(numbers.get(2), b, a), day(numbers.get(2), a, b));
  }

  /** 2020, 202004, 20200403 and so on to the second, or the seconds since 1970. */
  private static double compact(String digits) {
    int length = digits.length();
    if (length == 10 && digits.compareTo("1880") < 0) {
      return Long.parseLong(digits) / DAY;
    }
    if (length < 4 || length > 14 || length % 2 == 1) {
      return Double.NaN;
    }
    String full = digits + "00000101000000".substring(length);
    return day(
            full.substring(0, 4),
            Integer.parseInt(full, 4, 6, 10),
            Integer.parseInt(full, 6, 8, 10))
        + timeOfDay(
            full.substring(8, 10) + ":" + full.substring(10, 12) + ":" + full.substring(12));
  }

  private static double day(String yearDigits, int month, int day) {
    int year = Integer.parseInt(yearDigits);
    year += yearDigits.length() != 2 ? 0 : year < 50 ? 2000 : 1900;
    return year < 1600
            || year > 2300
            || month < 1
            || month > 12
            || !YearMonth.of(year, month).isValidDay(day)
        ? Double.NaN
        : (double) LocalDate.of(year, month, day).toEpochDay();
  }

  private static DateText either(double time) {
    return new DateText(time, time);
  }
}
