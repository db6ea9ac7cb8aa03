package stakeout.study.internal.read;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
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
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;

/**
 * Builds settings from YAML's events, so that depth and size are checked before they cost anything.
 */
final class SettingParser {
  /** A value with an anchor, and how many values an alias of it stands for. */
  private record Anchored(Setting.Content value, long size) {}

  private final Path file;
  private final PeekingIterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long count;

  SettingParser(Path file, Iterator<Event> events) {
    this.file = file;
    this.events = Iterators.peekingIterator(events);
  }

  Setting document() {
    events.next();
    if (!skip(Event.ID.DocumentStart)) {
      throw new InputException(file + " is empty; a study needs at least a `domain` or `data`");
    }
    Setting root = value("", 1);
    events.next();
    while (skip(Event.ID.DocumentStart)) {
      Setting more = value("", 1);
      if (!(more.content() instanceof Setting.Scalar scalar && scalar.text().isEmpty())) {
        throw error(
            more.source().line(), "a second document starts here; keep one study in a file");
      }
      events.next();
    }
    return root;
  }

  private Setting value(String key, int depth) {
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
      return Setting.written(file, line, key, anchored.value());
    }
    long before = count;
    grow(1, line);
    Setting.Content value;
    if (event instanceof ScalarEvent scalar) {
      value = new Setting.Scalar(scalar.getValue(), scalar.isPlain());
    } else {
      value = event.getEventId() == Event.ID.SequenceStart ? list(key, depth) : map(depth);
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(name -> anchors.put(name.getValue(), new Anchored(value, count - before)));
    return Setting.written(file, line, key, value);
  }

  private Setting.Content list(String key, int depth) {
    List<Setting> items = new ArrayList<>();
    while (!skip(Event.ID.SequenceEnd)) {
      items.add(value(key, depth + 1));
    }
    return new Setting.Sequence(List.copyOf(items));
  }

  private Setting.Content map(int depth) {
    Map<String, Setting> entries = new LinkedHashMap<>();
    List<Setting> merged = new ArrayList<>();
    while (!skip(Event.ID.MappingEnd)) {
      Setting name = value("", depth + 1);
      if (!(name.content() instanceof Setting.Scalar key)) {
        throw name.source().error("a key must be a word; check the brackets and colons here");
      }
      Setting value =
          Setting.written(
              file, name.source().line(), key.text(), value(key.text(), depth + 1).content());
      if (key.plain() && key.text().equals("<<")) {
        merged.addAll(value.items());
        continue;
      }
      Setting earlier = entries.put(key.text(), value);
      if (earlier != null) {
        throw name.source()
            .error(
                "the key '%s' is given twice, first on line %s; keep one"
                    .formatted(Spelling.shown(key.text()), earlier.source().line()));
      }
    }
    merged.forEach(defaults -> defaults.entries().forEach(entries::putIfAbsent));
    return new Setting.Mapping(Collections.unmodifiableMap(entries));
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
    return Source.line(file, line).error(message);
  }
}
