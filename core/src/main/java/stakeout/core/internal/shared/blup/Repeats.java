package stakeout.core.internal.shared.blup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;

/** A design without the observations that only repeat another, and a warning about each. */
public record Repeats(Design distinct, List<String> warnings) {
  private static final int MAX_WARNINGS = 10;

  public static Repeats in(Model model, Design design) {
    if (!design.axes().isEmpty()) {
      return new Repeats(design, List.of());
    }
    List<Observation> observations = design.observations();
    int[] first = firstOccurrences(model, observations);
    int[] repeated = Indices.where(first.length, i -> first[i] != i);
    if (repeated.length == 0) {
      return new Repeats(design, List.of());
    }
    List<String> warnings = new ArrayList<>();
    Arrays.stream(repeated)
        .limit(MAX_WARNINGS)
        .forEach(
            i ->
                warnings.add(
                    "in the design '"
                        + design.name()
                        + "', "
                        + describe(observations, first[i], i)
                        + "; without nugget or noise they count once"));
    if (repeated.length > MAX_WARNINGS) {
      warnings.add(
          "the design '"
              + design.name()
              + "' has "
              + (repeated.length - MAX_WARNINGS)
              + " more repeats");
    }
    List<Observation> kept =
        Indices.pick(observations, Indices.where(first.length, i -> first[i] == i));
    return new Repeats(Design.observing(kept).named(design.name()), warnings);
  }

  /** Returns, for each observation, the index of the first that the model makes it equal to. */
  public static int[] firstOccurrences(Model model, List<Observation> observations) {
    Map<Observation, Integer> seen = new HashMap<>(2 * observations.size());
    int[] first = new int[observations.size()];
    for (int i = 0; i < first.length; i++) {
      Observation observation = observations.get(i);
      boolean replicable = Diagonal.of(model, observation) > 0;
      Integer earlier = replicable ? null : seen.putIfAbsent(observation, i);
      first[i] = earlier == null ? i : earlier;
    }
    return first;
  }

  /** Returns the values without idle repeats, which must then be those of the observations. */
  public static double[] valuesOn(Model model, List<Observation> observations, Data data) {
    if (data.design().observations().equals(observations)) {
      return data.values();
    }
    Data distinct = data.distinct(model);
    if (!distinct.design().observations().equals(observations)) {
      throw new InputException(
          "the data are not on this predictor's design; build the predictor from data.design()");
    }
    return distinct.values();
  }

  /** Equal observations may still differ in their noise and covariates. */
  public static boolean areIdentical(List<? extends Functional> a, List<? extends Functional> b) {
    return a.equals(b)
        && IntStream.range(0, a.size())
            .allMatch(
                i ->
                    a.get(i) instanceof Observation left
                        && b.get(i) instanceof Observation right
                        && left.noise() == right.noise()
                        && left.site().covariates().equals(right.site().covariates()));
  }

  public static String describe(List<Observation> observations, int first, int second) {
    return name(observations, first)
        + " and "
        + name(observations, second)
        + " are both at "
        + observations.get(first).site().labelled("");
  }

  private static String name(List<Observation> observations, int index) {
    String label = observations.get(index).site().label();
    return "site " + (index + 1) + (label.isEmpty() ? "" : " (" + label + ")");
  }
}
