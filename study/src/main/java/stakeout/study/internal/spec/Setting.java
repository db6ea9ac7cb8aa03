package stakeout.study.internal.spec;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Settings;
import stakeout.geodata.internal.shared.text.Spelling;

/**
 * A value that has no type yet. Past the reader only kernels have them, as users add keys there.
 */
public record Setting(Source source, Content content) implements Settings {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern NOTHING = Pattern.compile("|~|null|Null|NULL");
  private static final Pattern SWITCH = Pattern.compile("(?i)(true|yes|on)|false|no|off");

  private static final Pattern SAFE = Pattern.compile("[\\p{L}\\w./][\\p{L}\\w./^+-]*");

  /** The three shapes of YAML. */
  public sealed interface Content {}

  /** A word or a number. It is plain if it stands without quotes. */
  public record Scalar(String text, boolean plain) implements Content {}

  /** A list. */
  public record Sequence(List<Setting> items) implements Content {}

  /** Keys with their values, in the file's order. */
  public record Mapping(Map<String, Setting> entries) implements Content {}

  public static Setting of(double number) {
    boolean whole =
        number == Math.rint(number) && Math.abs(number) < 1e15 && Double.compare(number, -0.0) != 0;
    return new Setting(
        Source.NONE,
        new Scalar(whole ? Long.toString((long) number) : Double.toString(number), true));
  }

  /** Returns a word, in quotes if it could be taken for anything else. */
  public static Setting of(String word) {
    boolean plain =
        SAFE.matcher(word).matches()
            && Stream.of(NUMBER, NOTHING, SWITCH).noneMatch(form -> form.matcher(word).matches());
    return new Setting(Source.NONE, new Scalar(word, plain));
  }

  public static Setting of(List<Setting> items) {
    return new Setting(Source.NONE, new Sequence(items));
  }

  public static Setting of(Map<String, Setting> entries) {
    return new Setting(Source.NONE, new Mapping(entries));
  }

  /** Returns a value that stands on a line of a file, under a key. */
  public static Setting written(@Nullable Path file, int line, String key, Content content) {
    Map<String, Source> keys = Map.of();
    List<Source> items = List.of();
    String shown = "a section";
    if (content instanceof Scalar scalar) {
      shown = isNothing(scalar) ? "empty" : "'" + Spelling.shown(scalar.text) + "'";
    } else if (content instanceof Sequence list) {
      shown = "a list of " + list.items.size();
      items = Lists.transform(list.items, Setting::source);
    } else if (content instanceof Mapping section) {
      keys = Maps.transformValues(section.entries, Setting::source);
    }
    return new Setting(new Source(file, line, key, shown, keys, items), content);
  }

  private static boolean isNothing(Scalar scalar) {
    return scalar.plain && NOTHING.matcher(scalar.text).matches();
  }

  public boolean isSection() {
    return content instanceof Mapping;
  }

  public boolean isNumber() {
    return content instanceof Scalar scalar && NUMBER.matcher(scalar.text).matches();
  }

  public boolean isList() {
    return content instanceof Sequence;
  }

  @Override
  public boolean isList(String key) {
    return has(key) && get(key).isList();
  }

  public double number() {
    if (!isNumber()) {
      throw source.expected("a number, such as 2.5 or 1e-3");
    }
    if (!((Scalar) content).plain) {
      throw source.expected("a number without quotes");
    }
    double number = Double.parseDouble(text());
    if (!Double.isFinite(number)) {
      throw source.expected("a number below 1e308");
    }
    return number;
  }

  @Override
  public double number(String key) {
    return get(key).number();
  }

  public boolean flag() {
    Matcher word = SWITCH.matcher(content instanceof Scalar scalar ? scalar.text : "");
    if (!word.matches()) {
      throw source.expected("true or false");
    }
    return word.group(1) != null;
  }

  @Override
  public boolean flag(String key) {
    return has(key) && get(key).flag();
  }

  public String text() {
    if (!(content instanceof Scalar scalar) || isNothing(scalar)) {
      throw source.expected("a word or a name");
    }
    return scalar.text;
  }

  @Override
  public String text(String key) {
    return get(key).text();
  }

  /** The items of a list that is not empty. */
  public List<Setting> list() {
    if (!(content instanceof Sequence list) || list.items.isEmpty()) {
      throw source.expected("a list with at least one item");
    }
    return list.items;
  }

  /** The items of a list, or this value alone. */
  public List<Setting> items() {
    return isList() ? list() : List.of(this);
  }

  public Map<String, Setting> entries() {
    if (!(content instanceof Mapping section)) {
      throw source.expected("a section of `key: value` pairs");
    }
    return section.entries;
  }

  public Setting get(String key) {
    return Optional.ofNullable(entries().get(key)).orElseThrow(() -> source.lacks(key));
  }

  @Override
  public boolean has(String key) {
    return entries().containsKey(key);
  }

  @Override
  public double[] numbers(String key) {
    return get(key).items().stream().mapToDouble(Setting::number).toArray();
  }

  @Override
  public Settings section(String key, Set<String> keys) {
    get(key).source.allow(keys);
    return get(key);
  }
}
