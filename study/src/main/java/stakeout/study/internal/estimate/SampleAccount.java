package stakeout.study.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.StudySpec;

/** What a design's estimates rest on, and what became of each site. */
public final class SampleAccount {
  private static final int MOST_NAMED = 12;

  /** A row that was not simply measured, for one of the values. */
  public record Absence(String group, String value, String site, int line, Fieldwork.Fate fate) {}

  private final StudySpec study;
  private final Fieldwork work;
  private final SampleLayout layout;
  private final boolean assisted;
  private final Run run;
  private final IntFunction<String> names;
  private final List<Absence> absences = new ArrayList<>();
  private boolean local;
  private boolean unequal;
  private boolean censored;
  private boolean sizesKnown = true;
  private boolean warnedOfSize;

  SampleAccount(StudySpec study, Fieldwork work, SampleLayout layout, boolean assisted, Run run) {
    this.study = study;
    this.work = work;
    this.layout = layout;
    this.assisted = assisted;
    this.run = run;
    this.names = work.names();
    for (int row :
        Indices.where(
            work.inclusion().length, row -> layout.isListed() && work.inclusion()[row] > 1)) {
      throw new InputException(
          "%s: the inclusion is %s, but a listed target's chance is at most 1; if the column holds weights, give 1 over each"
              .formatted(work.table().where(row), Checks.show(work.inclusion()[row])));
    }
    if (!assisted && !study.model().covariates().isEmpty()) {
      run.warn(
          "the covariates were not used, since they assist only with the sites' places, and the"
              + " ground and --zones that the sample was drawn from");
    }
  }

  /** Records one zone of one group. */
  void add(String group, SampleValues values, int[] rows, Respondents zone) {
    List<Fieldwork.Fate> fates = work.fates(rows, values.values());
    for (int i : Indices.where(rows.length, k -> fates.get(k) != Fieldwork.Fate.MEASURED)) {
      absences.add(
          new Absence(
              group,
              values.quantity().name(),
              names.apply(rows[i]),
              work.table().line(rows[i]),
              fates.get(i)));
    }
    double[] stands =
        Arrays.stream(rows)
            .filter(row -> !work.isSpare(row))
            .mapToDouble(row -> 1 / work.inclusion()[row])
            .toArray();
    double scatter = stands.length == 0 ? 0 : Math.sqrt(stands.length * StatUtils.variance(stands));
    local |= zone.variance().isLocal();
    boolean varied = scatter > 1e-6 * StatUtils.sum(stands);
    unequal |= varied;
    censored |= values.censored();
    sizesKnown &= zone.sizeIsKnown();
    // Unequal chances give a sum that is skewed, and often far too small by chance alone.
    double gap = StatUtils.sum(stands) - zone.size();
    boolean telling = !varied || gap > 0 || -gap > 0.95 * zone.size();
    if (!warnedOfSize
        && zone.sizeIsKnown()
        && telling
        && Math.abs(gap) > SampleLayout.ALIKE * zone.size() + 4 * scatter) {
      warnedOfSize = true;
      run.warn(
          "by their inclusions, the sites%s%s stand for a ground of %s, but it measures %s; the figures take the rest to be alike. Keep the rows of sites that were not reached, and check the ground"
              .formatted(
                  group.isEmpty() ? "" : " of " + group,
                  zone.zone().isEmpty() ? "" : " in the zone '" + zone.zone() + "'",
                  Digits.of(StatUtils.sum(stands), 4),
                  Digits.of(zone.size(), 4)));
    }
  }

  public List<Absence> absences() {
    return absences;
  }

  public List<String> sentences() {
    return Stream.of(
            basis(),
            variance(),
            layout.names().equals(List.of(""))
                ? ""
                : "Each zone is taken to have been sampled apart, with its own number of sites.",
            sizesKnown || layout.whole().isPresent()
                ? ""
                : "No ground is given, so its size is taken as the sum of 1 / inclusion.",
            named(
                Fieldwork.Fate.NOT_REACHED,
                "Not reached: %s. The measured sites of the same zone stand in for them, which is"
                    + " right only if such places are like the rest."),
            named(Fieldwork.Fate.SPARE_USED, "Spares that were used: %s."),
            named(
                Fieldwork.Fate.SPARE_UNUSED, "Spares that were not needed, and do not count: %s."))
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  private String basis() {
    String start =
        "The figures rest on the sites' known chances, and assume no model of the ground. ";
    if (assisted) {
      return start
          + "A regression on the places and on %s assists the means and totals, so they are only nearly unbiased."
              .formatted(
                  study.model().covariates().stream()
                      .map(CovariateSpec::name)
                      .collect(Collectors.joining(", ")));
    }
    return (start
            + (unequal || layout.reported().isPresent()
                ? "A mean is a ratio of two estimates here, so it is only nearly unbiased."
                : censored
                        || absences.stream().anyMatch(one -> one.fate == Fieldwork.Fate.NOT_REACHED)
                    ? ""
                    : "They are unbiased."))
        .strip();
  }

  private String variance() {
    if (local) {
      return "The intervals come from the differences between neighbouring sites, as far as the"
          + " sample is better spread than a random one.";
    }
    return "The intervals are those of random sites."
        + (layout.traits().isPresent()
            ? ""
            : " A sample that is well spread earns narrower ones, given the ground and --zones that"
                + " it was drawn from.");
  }

  private String named(Fieldwork.Fate fate, String sentence) {
    boolean several = EstimateSpec.valuesOf(study).size() > 1;
    Map<Integer, List<Absence>> byLine =
        absences.stream()
            .filter(one -> one.fate == fate)
            .collect(Collectors.groupingBy(Absence::line, TreeMap::new, Collectors.toList()));
    String listed =
        byLine.values().stream()
            .limit(MOST_NAMED)
            .map(
                row ->
                    row.get(0).site
                        + (row.get(0).group.isEmpty() ? "" : " of " + row.get(0).group)
                        + (several && row.size() < EstimateSpec.valuesOf(study).size()
                            ? row.stream()
                                .map(Absence::value)
                                .collect(Collectors.joining(", ", " (", ")"))
                            : ""))
            .collect(Collectors.joining(", "));
    return byLine.isEmpty()
        ? ""
        : sentence.formatted(
            listed
                + (byLine.size() > MOST_NAMED
                    ? " and " + (byLine.size() - MOST_NAMED) + " more"
                    : ""));
  }
}
