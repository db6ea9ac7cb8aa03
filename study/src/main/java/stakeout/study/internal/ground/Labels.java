package stakeout.study.internal.ground;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The names of classes, zones and groups, which people type in several ways. */
public final class Labels {
  private static final Pattern IDLE_END = Pattern.compile("\\.+$|(?<=^\\d{1,15})\\.0$");

  /** Letter case, a last full stop, the ".0" of a code and the form of an accent do not count. */
  public static final Comparator<String> AS_TYPED =
      Comparator.comparing(
          label ->
              IDLE_END.matcher(Normalizer.normalize(label, Normalizer.Form.NFKC)).replaceFirst(""),
          String.CASE_INSENSITIVE_ORDER);

  private Labels() {}

  /** Returns a function that spells each label as a known one, or else as its like came first. */
  public static UnaryOperator<String> speller(Comparator<String> alike, Collection<String> known) {
    Map<String, String> first = new TreeMap<>(alike);
    Map<String, String> seen = new HashMap<>();
    for (String name : known) {
      first.putIfAbsent(name, name);
      seen.put(name, name);
    }
    return label -> seen.computeIfAbsent(label, own -> first.computeIfAbsent(own, same -> same));
  }
}
