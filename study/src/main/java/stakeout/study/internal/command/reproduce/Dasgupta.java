package stakeout.study.internal.command.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import stakeout.bayes.Priors;
import stakeout.cokriging.Cokriging;
import stakeout.core.Covariance;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Solvers;
import stakeout.designs.Designs;
import stakeout.kernels.Kernels;

/** Dasgupta, Mukhopadhyay and Keith: the limits of Table 1, Illustration 6.1 and Table 3. */
final class Dasgupta {
  private static final Domain RIVER = Domain.interval(0, 1);
  private static final String ROUNDED = "computed from the printed gaps, which are rounded";

  private final Printed printed = new Printed("dasgupta");
  private final Solvers solvers;
  private final Model model =
      Model.of(Kernels.exponential(printed.numbers("theta")[0])).withKnownMean();
  private final Design pilot = Designs.fromGaps(RIVER, printed.numbers("gaps"));
  private final Design even = Designs.equispaced(RIVER, pilot.sites().size());

  Dasgupta(Solvers solvers) {
    this.solvers = solvers;
  }

  List<Recomputed> rows() {
    List<Recomputed> rows = new ArrayList<>();
    double[] alphas = printed.numbers("1 alpha");
    for (int i = 0; i < alphas.length; i++) {
      rows.add(
          limit(
              "NS2, α = " + alphas[i],
              printed.row("1 correlation").get(i),
              Cokriging.ns2(Kernels.exponential(1), 0, alphas[i], 1)));
    }
    rows.add(
        limit("NS3", printed.row("1 bound").get(0), Cokriging.ns3(Kernels.exponential(1), 0, 1))
            .explainedBy("a misprint: beyond the computed limit this is no covariance"));
    for (Criterion criterion : List.of(Criteria.smspe(RIVER), Criteria.imspe(RIVER))) {
      String name = criterion.name();
      String figure = printed.row("6.1 " + name).get(0);
      double efficiency = value(criterion, even) / value(criterion, pilot);
      String misprint =
          name.equals("imspe") ? "a misprint: the paper's own Table 3 has 0.766" : ROUNDED;
      rows.add(
          Recomputed.of(
                  Paper.DASGUPTA, "illustration 6.1", name + " efficiency", figure, efficiency)
              .explainedBy(misprint));
      IntStream.range(0, printed.row("3 from").size())
          .forEach(column -> rows.addAll(risks(criterion, column)));
    }
    return rows;
  }

  private static Recomputed limit(String entry, String correlation, Covariance covariance) {
    double limit =
        covariance.parameters().stream()
            .filter(p -> p.matches("correlation"))
            .findFirst()
            .orElseThrow()
            .upper();
    return Recomputed.atMost(
        Paper.DASGUPTA,
        "1",
        "correlation against its limit on a line, " + entry,
        correlation,
        limit);
  }

  private List<Recomputed> risks(Criterion criterion, int column) {
    double from = printed.numbers("3 from")[column];
    double to = printed.numbers("3 to")[column];
    Criterion risk = criterion.under(Priors.uniform("theta", from, to));
    BiFunction<String, Double, Recomputed> row =
        (kind, computed) ->
            Recomputed.of(
                Paper.DASGUPTA,
                "3",
                "%s %s, θ in [%s, %s]".formatted(criterion.name(), kind, from, to),
                printed.row("3 " + criterion.name() + " " + kind).get(column),
                computed);
    return List.of(
        row.apply("even", value(risk, even)),
        row.apply("pilot", value(risk, pilot)).explainedBy(ROUNDED),
        row.apply("ratio", value(risk, even) / value(risk, pilot)).explainedBy(ROUNDED));
  }

  private double value(Criterion criterion, Design design) {
    return criterion.score(model, design, solvers).value();
  }
}
