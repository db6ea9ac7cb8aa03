package stakeout.study.internal.field;

import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import stakeout.bayes.Fit;
import stakeout.bayes.Fitter;
import stakeout.bayes.internal.shared.field.KrigedField;
import stakeout.bayes.internal.shared.field.SurveyField;
import stakeout.cokriging.Cokriging;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.Site;
import stakeout.kernels.Kernels;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Run;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.KernelSum;

/**
 * Cokriges a sparse quantity with a denser one that it follows, by a linear model of
 * coregionalisation: a shared nugget, and the denser one's kernel.
 */
public final class Following {

  /** The other must have this many times the stations. */
  private static final double DENSER = 1.3;

  private static final int LEAST_SHARED = 10;
  private static final double LEAST_CORRELATION = 0.6;

  /** The joint fit is exact, and its time grows with the cube of this. */
  private static final int MOST_VALUES = 1200;

  /** A quantity's inputs with its own fit. */
  public record Fitted(String name, Inputs inputs, FieldFit fit) {

    private Data data() {
      return fit.field().data();
    }
  }

  private Following() {}

  /** Returns the cokriged field, if one of the others is denser, alike, and passes the check. */
  public static Optional<FieldFit> of(Fitted own, List<Fitted> others) {
    Optional<Fitted> leader =
        others.stream()
            .filter(other -> canLead(other, own))
            .filter(other -> Math.abs(correlation(own, other)) >= LEAST_CORRELATION)
            .max(
                Comparator.comparingDouble(
                    other ->
                        Math.pow(correlation(own, other), 2)
                            * (1 - (double) own.inputs.rows() / other.inputs.rows())));
    if (leader.isEmpty() || own.inputs.run().deadline().endsFitting()) {
      return Optional.empty();
    }
    Run run = own.inputs.run();
    try {
      KrigedField joint = cokriged(own, leader.get());
      if (joint.map().check().isMade()
          && joint.map().check().rmse() < own.fit.field().map().check().rmse()) {
        return Optional.of(new FieldFit(joint, Optional.empty()));
      }
      run.note(
          "It follows %s, but cokriging with that did no better at hidden stations."
              .formatted(leader.get().name));
    } catch (InputException | NumericalException unfit) {
      run.note(
          "It follows %s, but could not be cokriged with that: %s."
              .formatted(leader.get().name, unfit.getMessage()));
    }
    return Optional.empty();
  }

  private static boolean canLead(Fitted other, Fitted own) {
    int dense = other.inputs.rows();
    return dense >= DENSER * own.inputs.rows()
        && dense + own.inputs.rows() <= MOST_VALUES
        && Stream.of(own, other)
            .allMatch(one -> one.fit.field() instanceof SurveyField && one.fit.chosen().isPresent())
        && kernel(other).parts().size() == 1;
  }

  private static KernelSum kernel(Fitted leader) {
    ChosenModel chosen = leader.fit.chosen().orElseThrow();
    return Objects.requireNonNull(
        chosen.kernels().get(chosen.choice().winner().form().shape().name()));
  }

  /** Returns it on the models' scales, at the places that have both; 0 if they are few. */
  private static double correlation(Fitted own, Fitted other) {
    Map<Site, Double> theirs = byPlace(other.data());
    SimpleRegression pairs = new SimpleRegression();
    byPlace(own.data())
        .forEach(
            (site, value) ->
                Optional.ofNullable(theirs.get(site)).ifPresent(x -> pairs.addData(x, value)));
    return pairs.getN() < LEAST_SHARED ? 0 : pairs.getR();
  }

  private static Map<Site, Double> byPlace(Data data) {
    double[] values = data.values();
    List<Observation> observations = data.design().observations();
    Map<Site, Double> first = new LinkedHashMap<>();
    IntStream.range(0, values.length)
        .forEach(i -> first.putIfAbsent(observations.get(i).site(), values[i]));
    return first;
  }

  private static KrigedField cokriged(Fitted own, Fitted leader) {
    KrigedField alone = own.fit.field();
    Data primary = own.inputs.measurements().on(alone.transform()).data(1);
    Map<Site, Double> secondary = byPlace(leader.data());
    Stream<Observation> beside =
        secondary.keySet().stream()
            .map(site -> Observation.at(site.nonDetect(false)).ofVariable(1));
    Data both =
        Data.of(
            Design.observing(
                Stream.concat(primary.design().observations().stream(), beside).toList()),
            Doubles.concat(primary.values(), Doubles.toArray(secondary.values())));
    double[][] unit = {{1, 0}, {0, 1}};
    Kernel shape = own.inputs.kernels().resolve(kernel(leader)).value();
    Model form =
        Model.of(Cokriging.lmc(Cokriging.part(Kernels.white(), unit), Cokriging.part(shape, unit)))
            .withTrend(0, alone.model().trend(0))
            .withTrend(1, leader.fit.field().model().trend(0));
    // The white part is the nugget, and the kernel's order was the denser quantity's choice.
    String[] held =
        form.parameters().stream()
            .map(Parameter::name)
            .filter(name -> name.matches("nugget2?|.*\\.nu"))
            .toArray(String[]::new);
    Run run = own.inputs.run();
    Fit fit = run.fitter(Fitter.of(form).fixing(held)).fit(both);
    String note =
        "It has %s stations and follows %s, which has %s (correlation %s), so the two are cokriged. A station that is left out in turn still has its %2$s, and so is predicted better than a new place."
            .formatted(
                own.inputs.rows(),
                leader.name,
                leader.inputs.rows(),
                Digits.of(correlation(own, leader), 2));
    return new SurveyField(
        fit.model(),
        both,
        alone.scale(),
        FieldFit.checkedRules(own.inputs, alone.scale()),
        run.solvers(),
        List.of(note));
  }
}
