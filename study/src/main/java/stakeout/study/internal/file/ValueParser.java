package stakeout.study.internal.file;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import stakeout.core.InputException;

/**
 * Builds values from YAML's events, so that depth and size are checked before they cost anything.
 */
final class ValueParser {
  /** A value with an anchor, and how many values an alias of it stands for. */
  private record Anchored(Value value, long size) {}

  private final Path file;
  private final PeekingIterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long count;

  ValueParser(Path file, Iterator<Event> events) {
    this.file = file;
    this.events = Iterators.peekingIterator(events);
  }

  Value document() {
    events.next();
    if (!skip(Event.ID.DocumentStart)) {
      throw new InputException(file + " is empty; a study needs at least a `domain` or `data`");
    }
    Value root = value(1);
    events.next();
    while (skip(Event.ID.DocumentStart)) {
      Value more = value(1);
      if (!(more instanceof Value.Scalar scalar && scalar.text().isEmpty())) {
        throw error(more.line(), "a second document starts here; keep one study in a file");
      }
      events.next();
    }
    return root;
  }

  private Value value(int depth) {
    Event event = Objects.requireNonNull(events.next());
    int line = event.getStartMark().map(Mark::getLine).orElse(0) + 1;
    if (depth > StudyFile.MAX_DEPTH) {
      throw error(line, "nested deeper than the limit of " + StudyFile.MAX_DEPTH + " levels");
    }
    if (event instanceof AliasEvent alias) {
      String name = alias.getAlias().getValue();
      Anchored anchored = anchors.get(name);
      if (anchored == null) {
        throw error(
            line, "the alias *" + Spelling.shown(name) + " has no anchor that ends before it");
      }
      grow(anchored.size(), line);
      return anchored.value();
    }
    long before = count;
    grow(1, line);
    Value value;
    if (event instanceof ScalarEvent scalar) {
      value = new Value.Scalar(line, scalar.getValue(), scalar.isPlain());
    } else {
      value = event.getEventId() == Event.ID.SequenceStart ? list(line, depth) : map(line, depth);
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(name -> anchors.put(name.getValue(), new Anchored(value, count - before)));
    return value;
  }

  private Value list(int line, int depth) {
    List<Value> items = new ArrayList<>();
    while (!skip(Event.ID.SequenceEnd)) {
      items.add(value(depth + 1));
    }
    return new Value.Sequence(line, List.copyOf(items));
  }

  private Value map(int line, int depth) {
    Map<String, Value.Entry> entries = new LinkedHashMap<>();
    List<Value.Mapping> merged = new ArrayList<>();
    while (!skip(Event.ID.MappingEnd)) {
      Value name = value(depth + 1);
      if (!(name instanceof Value.Scalar key)) {
        throw error(name.line(), "a key must be a word; check the brackets and colons here");
      }
      Value value = value(depth + 1);
      if (key.text().equals("<<") && value instanceof Value.Mapping defaults) {
        merged.add(defaults);
        continue;
      }
      Value.Entry earlier = entries.put(key.text(), new Value.Entry(key.line(), value));
      if (earlier != null) {
        throw error(
            key.line(),
            "the key '%s' is given twice, first on line %s; keep one"
                .formatted(Spelling.shown(key.text()), earlier.line()));
      }
    }
    merged.forEach(defaults -> defaults.entries().forEach(entries::putIfAbsent));
    return new Value.Mapping(line, entries);
  }

  private boolean skip(Event.ID kind) {
    boolean found = Objects.requireNonNull(events.peek()).getEventId() == kind;
    if (found) {
      events.next();
    }
    return found;
  }

  private void grow(long values, int line) {
    count += values;
    if (count > StudyFile.MAX_VALUES) {
      throw error(
          line,
          "more than the limit of "
              + StudyFile.MAX_VALUES
              + " values, with aliases written out; put long lists of points in a CSV file");
    }
  }

  private InputException error(int line, String message) {
    return new Location(file, line).error(message);
  }
}
