package stakeout.study.internal.read;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** Writes a study as it would stand in a folder, which need not exist yet. */
public record SpecWriter(Path folder) {
  private static final Set<String> ON_SEVERAL_LINES = Set.of("", "model", "designs", "targets");

  public String text(StudySpec study) {
    DumpSettings settings = DumpSettings.builder().setSplitLines(false).build();
    return new Present(settings)
        .emitToString(
            new Serialize(settings).serializeOne(node("", setting(study), settings)).iterator());
  }

  private static Node node(String key, Setting setting, DumpSettings settings) {
    FlowStyle style = ON_SEVERAL_LINES.contains(key) ? FlowStyle.BLOCK : FlowStyle.FLOW;
    if (setting.content() instanceof Setting.Scalar scalar) {
      // With the tag that a reader would assume, none is written.
      Tag tag = settings.getSchema().getScalarResolver().resolve(scalar.text(), scalar.plain());
      return new ScalarNode(
          tag, scalar.text(), scalar.plain() ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED);
    }
    if (setting.content() instanceof Setting.Sequence list) {
      return new SequenceNode(
          Tag.SEQ, list.items().stream().map(item -> node("-", item, settings)).toList(), style);
    }
    List<NodeTuple> entries = new ArrayList<>();
    for (Map.Entry<String, Setting> entry : setting.entries().entrySet()) {
      String name = entry.getKey();
      entries.add(
          new NodeTuple(
              node(name, Setting.of(name), settings), node(name, entry.getValue(), settings)));
    }
    return new MappingNode(Tag.MAP, entries, style);
  }

  private Setting setting(Object value) {
    if (value instanceof Optional<?> optional) {
      return setting(optional.orElseThrow());
    }
    if (value instanceof List<?> list) {
      return Setting.of(list.stream().map(this::setting).toList());
    }
    if (value instanceof Number number) {
      return Setting.of(number.doubleValue());
    }
    if (value instanceof Boolean) {
      return new Setting(Source.NONE, new Setting.Scalar(value.toString(), true));
    }
    if (value instanceof Section<?> || value instanceof Map<?, ?>) {
      Map<String, Setting> entries = entries(value);
      boolean alone =
          value instanceof Section<?>
              && Property.alone(value.getClass()).stream()
                  .anyMatch(p -> entries.keySet().equals(Set.of(p.key())));
      return alone ? entries.values().iterator().next() : Setting.of(entries);
    }
    if (value instanceof Path file) {
      return Setting.of(relative(file));
    }
    return value instanceof Setting open
        ? open
        : Setting.of(value instanceof Enum<?> word ? Property.word(word) : value.toString());
  }

  private Map<String, Setting> entries(Object value) {
    Map<String, Setting> entries = new LinkedHashMap<>();
    if (value instanceof Optional<?> optional) {
      return entries(optional.orElseThrow());
    } else if (value instanceof TableOptions options) {
      options.entries().forEach((key, items) -> entries.put(key, unbracketed(setting(items))));
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> entries.put(key.toString(), setting(item)));
    } else {
      for (Property property : Property.of(value.getClass())) {
        Object part = property.in(value);
        if (property.absent().equals(Optional.of(part))) {
          continue;
        }
        if (property.is(Section.Inline.class)) {
          entries.putAll(entries(part));
        } else {
          entries.put(
              property.key(),
              property.is(Section.OneOrMore.class) ? unbracketed(setting(part)) : setting(part));
        }
      }
    }
    return entries;
  }

  private static Setting unbracketed(Setting list) {
    List<Setting> items = ((Setting.Sequence) list.content()).items();
    return items.size() == 1 && !items.get(0).isList() ? items.get(0) : list;
  }

  private String relative(Path file) {
    Path from = real(folder.toAbsolutePath());
    Path to = real(file.toAbsolutePath());
    return (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to)
        .toString()
        .replace(File.separatorChar, '/');
  }

  /** A step up from a linked folder leads elsewhere than its name suggests. */
  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      Path parent = path.getParent();
      return parent == null ? path : real(parent).resolve(path.getFileName()).normalize();
    }
  }
}
