package stakeout.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** One row of the table as it is filled in: the figures, and which marks they meet. */
final class RowFigures {
  private record Mark(String wording, boolean met) {}

  private final double seconds;
  private final double megabytes;
  private final List<String> results = new ArrayList<>();
  private final List<String> yardsticks = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();

  RowFigures(TimedProcess run) {
    this(run.seconds(), run);
  }

  /** For a call that is timed inside its process. */
  RowFigures(double seconds, TimedProcess run) {
    this.seconds = seconds;
    this.megabytes = run.megabytes();
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  RowFigures result(String name, double value) {
    results.add(format("%s %.5g", name, value));
    return this;
  }

  RowFigures resultAtMost(String name, double value, double most) {
    return result(name, value).mark(name + " at most " + most, value <= most);
  }

  RowFigures resultWithin(String name, double value, double least, double most) {
    return result(name, value)
        .mark(name + " from " + least + " to " + most, least <= value && value <= most);
  }

  RowFigures timeAtMost(double times, String yardstick, double itsSeconds) {
    yardsticks.add(format("%.2f × %s (%.1f s)", seconds / itsSeconds, yardstick, itsSeconds));
    return mark(times + " × " + yardstick, seconds <= times * itsSeconds);
  }

  RowFigures fasterThan(double times, String peer, double itsSeconds) {
    yardsticks.add(
        format("%.1f times as fast as %s (%.1f s)", itsSeconds / seconds, peer, itsSeconds));
    return mark(times + " times as fast as " + peer, times * seconds <= itsSeconds);
  }

  RowFigures secondsAtMost(int most) {
    return mark(most + " s", seconds <= most);
  }

  RowFigures megabytesAtMost(int most) {
    return mark(most + " MB", megabytes <= most);
  }

  RowFigures grownFrom(TimedProcess tenth) {
    yardsticks.add(
        format(
            "%.1f × the time and %.1f × the memory of a tenth the size",
            seconds / tenth.seconds(), megabytes / tenth.megabytes()));
    return this;
  }

  RowFigures mark(String wording, boolean met) {
    marks.add(new Mark(wording, met));
    return this;
  }

  boolean meetsItsMarks() {
    return marks.stream().allMatch(Mark::met);
  }

  String verdict() {
    return marks.stream()
        .map(mark -> (mark.met() ? "met " : "MISSED ") + mark.wording())
        .collect(Collectors.joining("; "));
  }

  String markdown(String job) {
    return format(
        "| %s | %.1f | %.0f | %s | %s |",
        job, seconds, megabytes, String.join("; ", results), String.join("; ", yardsticks));
  }
}
