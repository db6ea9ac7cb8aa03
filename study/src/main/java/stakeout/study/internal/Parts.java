package stakeout.study.internal;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The runs of a job's parts, such as its quantities or its groups, and what they have to say. */
final class Parts {

  private final Map<String, Run> runs = new LinkedHashMap<>();

  synchronized Run of(String label, Supplier<Run> fresh) {
    return runs.computeIfAbsent(label, any -> fresh.get());
  }

  private synchronized Map<String, Run> all() {
    return ImmutableMap.copyOf(runs);
  }

  <T> Stream<T> gathered(Function<Run, List<T>> said) {
    return all().values().stream().map(said).flatMap(List::stream);
  }

  /** Returns what they say, each thing once, with the start that names those who say it. */
  <T> Map<T, String> labelled(Function<Run, List<T>> said, String start) {
    Map<String, Run> all = all();
    Multimap<T, String> labels = LinkedHashMultimap.create();
    all.forEach((label, run) -> said.apply(run).forEach(one -> labels.put(one, label)));
    return Maps.transformValues(
        labels.asMap(),
        own -> own.size() == all.size() ? "" : start + " " + String.join(" and ", own) + ": ");
  }
}
