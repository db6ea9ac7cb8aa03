package stakeout.study.internal.command.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import stakeout.core.Design;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.ProposalFigures;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;

/** The user's proposals beside a search's result, in all their forms. */
public final class ProposalTable {

  private record Row(ScoredProposal scored, double typicalError) implements ProposalFigures {
    @Override
    public String name() {
      return scored.proposal().name();
    }

    @Override
    public double value() {
      return scored.value();
    }

    @Override
    public OptionalInt asGood() {
      return scored.asGood();
    }

    int size() {
      return scored.proposal().sites().size();
    }

    boolean closes() {
      return scored.proposal().closes();
    }
  }

  private final Optimized plan;
  private final String heading;
  private final DoubleUnaryOperator figure;
  private final List<Row> rows;

  /**
   * Takes the criterion's values as a figure of some name.
   *
   * @param typicalError of a design with its value, or NaN if there is none
   */
  public ProposalTable(
      Problem study,
      Optimized plan,
      String heading,
      DoubleUnaryOperator figure,
      ToDoubleBiFunction<Design, Double> typicalError) {
    this.plan = plan;
    this.heading = heading;
    this.figure = figure;
    this.rows =
        study.proposals().stream()
            .map(proposal -> ScoredProposal.of(proposal, study, plan.optimum()))
            .map(one -> new Row(one, typicalError.applyAsDouble(one.design(), one.value())))
            .toList();
  }

  public List<ProposalFigures> all() {
    return List.copyOf(rows);
  }

  private double against(double value, double other) {
    return figure.applyAsDouble(value) / figure.applyAsDouble(other);
  }

  public Optional<Listing> listing() {
    double planned = plan.score().value();
    Sheet sheet =
        Rows.of(rows)
            .text("name", "proposal", Row::name)
            .text("change", "change", one -> (one.closes() ? "close " : "add ") + one.size())
            .number("figure", heading, 3, one -> figure.applyAsDouble(one.value()))
            .number("plan", "the plan", 3, one -> figure.applyAsDouble(planned))
            .number("random", "at random", 3, one -> figure.applyAsDouble(one.scored.random()))
            .number(
                "as_good",
                "as good with",
                one -> one.asGood().stream().asDoubleStream().findAny().orElse(Double.NaN))
            .sheet();
    return Optional.of(new Listing("proposals", "Your proposals beside the plan", sheet))
        .filter(any -> !rows.isEmpty());
  }

  public List<String> sentences() {
    return rows.stream().map(this::sentence).toList();
  }

  private String sentence(Row one) {
    double planned = plan.score().value();
    List<String> against = new ArrayList<>();
    if (planned > 0) {
      against.add(
          one.value() == planned
              ? "the same error as the plan"
              : Digits.change(against(one.value(), planned)) + " error than the plan");
    }
    if (one.scored.random() > 0) {
      against.add(
          Digits.change(against(one.value(), one.scored.random()))
              + (planned > 0 ? "" : " error")
              + " than random choices of its size");
    }
    return "The proposal '%s' leaves %s. %s%s"
        .formatted(
            one.name(),
            against.isEmpty() ? "no more error than any other" : String.join(", and ", against),
            equivalent(one),
            one.value() < planned * (1 - 1e-6)
                ? " It beats the plan only by its size or its cost, or by breaking a rule of the"
                    + " plan."
                : "");
  }

  private static String equivalent(Row one) {
    if (one.asGood().isEmpty()) {
      return "No choice within the plan's rules was found to do as well.";
    }
    int count = one.asGood().getAsInt();
    return one.closes()
        ? "For that error Stakeout would close %s, where it closes %s.".formatted(count, one.size())
        : "Stakeout would do as well with %s, where it has %s."
            .formatted(Digits.count(count, "site"), one.size());
  }

  public void writeFields(Json json) {
    if (rows.isEmpty()) {
      return;
    }
    json.objects(
        "proposals",
        rows,
        one -> {
          json.text("name", one.name());
          json.number("value", one.value());
          json.number("typicalError", one.typicalError);
          json.integer(one.closes() ? "closed" : "added", one.size());
          json.number("randomValue", one.scored.random());
          one.asGood().ifPresent(count -> json.integer("asGood", count));
        });
  }
}
