package stakeout.geodata.internal.shared.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stakeout.geodata.internal.shared.text.Spelling;

/**
 * One KEYWORD[…] of a coordinate system's well-known text: its words and numbers, and its parts.
 */
record WktNode(String keyword, List<String> atoms, List<WktNode> parts) {
  private static final int DEPTH = 20;
  private static final Pattern TOKEN =
      Pattern.compile("\"([^\"]*+)\"|([^\\s,\\[\\]()\"]++)(\\s*+[\\[(])?|[\\])]");

  /** The first whole node of a text; empty if it is cut off or too deep. */
  static Optional<WktNode> parse(String text) {
    Deque<WktNode> open = new ArrayDeque<>();
    for (Matcher token = TOKEN.matcher(text); token.find() && open.size() < DEPTH; ) {
      if (token.group(3) != null) {
        open.push(
            new WktNode(
                token.group(2).toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>()));
      } else if (open.isEmpty()) {
        break;
      } else if (token.group(1) != null || token.group(2) != null) {
        open.element().atoms.add(token.group(token.group(1) != null ? 1 : 2));
      } else if (open.size() == 1) {
        return Optional.of(open.pop());
      } else {
        WktNode closed = open.pop();
        open.element().parts.add(closed);
      }
    }
    return Optional.empty();
  }

  String atom(int index) {
    return index < atoms.size() ? atoms.get(index) : "";
  }

  double number(int index) {
    return Spelling.decimal(atom(index));
  }

  /** The name in lower-case letters and digits. */
  String key() {
    return atom(0).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }

  Optional<WktNode> part(String keywords) {
    return parts.stream().filter(part -> part.keyword.matches(keywords)).findFirst();
  }

  /** This node and all below it that have one of the keywords, in the order written. */
  Stream<WktNode> all(String keywords) {
    return Stream.concat(
        Stream.of(this).filter(node -> keyword.matches(keywords)),
        parts.stream().flatMap(part -> part.all(keywords)));
  }
}
