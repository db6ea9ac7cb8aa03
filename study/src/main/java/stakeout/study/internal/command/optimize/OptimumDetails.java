package stakeout.study.internal.command.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import stakeout.core.Design;
import stakeout.core.Site;
import stakeout.designs.Bound;
import stakeout.designs.Optimum;
import stakeout.designs.Step;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.StationList;
import stakeout.study.internal.result.Accuracy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.OptimizeSpec;

/** What an optimum has beside its design: a bound, runners-up, a curve, a cost. */
record OptimumDetails(Optimum optimum, Problem study) {
  List<Listing> listings() {
    List<Listing> listings = new ArrayList<>();
    List<Optimum> others = optimum.runnersUp();
    if (!others.isEmpty()) {
      Rows<Optimum> table =
          Rows.of(others)
              .with(Field.number("rank", "rank", row -> row + 2))
              .number("value", Wording.valueName(study), 7, other -> other.score().value())
              .text("without", "without", other -> lacking(optimum, other))
              .text("with", "with", other -> lacking(other, optimum));
      listings.add(new Listing("runners-up", "The next best designs", table.sheet()));
    }
    if (!optimum.curve().isEmpty()) {
      listings.add(new Listing("curve", "The error against the number of sites", curve()));
    }
    return listings;
  }

  private String lacking(Optimum from, Optimum in) {
    Set<Site> present = Set.copyOf(in.design().sites());
    Function<Site, String> place = site -> Site.at(study.ground().userCoordinates(site)).toString();
    return from.design().sites().stream()
        .filter(site -> !present.contains(site))
        .map(site -> site.label().isEmpty() ? place.apply(site) : site.label())
        .collect(Collectors.joining(", "));
  }

  Sheet curve() {
    return Rows.of(optimum.curve())
        .number(
            "size",
            "sites",
            step -> places(step.design(), 0).stream().map(Site::at).distinct().count())
        .number("value", Wording.valueName(study), step -> step.score().value())
        .sheet();
  }

  /** Kept replicates stand as often as they were given. */
  List<double[]> places(Design design, int variable) {
    return design.observations().stream()
        .filter(observation -> observation.variable() == variable && observation.isValue())
        .map(observation -> study.ground().userCoordinates(observation.site()))
        .toList();
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    optimum.cost().ifPresent(cost -> sentences.add(purchases(cost)));
    saved().ifPresent(saved -> sentences.add(savingSentence(saved)));
    if (!optimum.curve().isEmpty() && !optimum.stoppedEarly()) {
      sentences.add("The search found no smaller design that reaches the goal.");
    } else if (optimum.cost().orElse(0) > 0
        && goal().budget().isEmpty()
        && !optimum.stoppedEarly()) {
      sentences.add("The search found no cheaper design that reaches the goal.");
    }

    return sentences;
  }

  private OptimizeSpec goal() {
    return study.spec().optimize().orElseThrow();
  }

  /** Returns the running costs of the closed stations, if the study speaks of such costs. */
  private Optional<Double> saved() {
    return study
        .constraints()
        .stations()
        .filter(any -> goal().save().isPresent() || goal().runningCost().isPresent())
        .map(stations -> stations.costs().of(optimum.closed().stream().map(Step::site).toList()));
  }

  private double runningCost() {
    StationList stations = study.constraints().stations().orElseThrow();
    return stations.costs().of(stations.all());
  }

  private String savingSentence(double saved) {
    String share = PlainText.percent(saved == 0 ? 0 : saved / runningCost());
    return goal().runningCost().isPresent()
        ? "Closing saves %s of the running costs of %s, which is %s."
            .formatted(PlainText.number(saved), PlainText.number(runningCost()), share)
        : "Closing saves %s of the running costs, if the stations cost alike; --running-cost prices them."
            .formatted(share);
  }

  private String purchases(double cost) {
    Design design = optimum.design();
    long slopes = design.observations().stream().filter(o -> !o.isValue()).count();
    int secondary = places(design, 1).size();
    return "It costs %s, and has %s%s%s."
        .formatted(
            PlainText.number(cost),
            Digits.count(places(design, 0).size(), "site"),
            slopes > 0 ? ", " + Digits.count(slopes, "derivative") : "",
            secondary > 0 ? ", " + Digits.count(secondary, "secondary value") : "");
  }

  Optional<String> proof() {
    return optimum.bound().map(this::proof);
  }

  private String proof(Bound bound) {
    double share = Accuracy.efficiency(bound.value(), optimum.score().value());
    // Rounding down keeps the sentence true. Round-off in the last digits is no shortfall.
    String percent = PlainText.percent(Math.floor(1000 * share + 1e-5) / 1000);
    return "It is proven at least %s efficient among %s, by %s."
        .formatted(percent.replace("100.0", "100"), bound.covers(), bound.method());
  }

  void writeFields(Json json) {
    if (optimum.bound().isPresent()) {
      Bound bound = optimum.bound().get();
      json.number("lowerBound", bound.value());
      json.text("boundCovers", bound.covers());
      json.text("boundMethod", bound.method());
    }
    optimum.cost().ifPresent(cost -> json.number("cost", cost));
    if (saved().isPresent()) {
      json.number("saving", saved().get());
      json.number("runningCost", runningCost());
    }
    if (!optimum.runnersUp().isEmpty()) {
      json.objects(
          "runnersUp",
          optimum.runnersUp(),
          other -> {
            json.number("value", other.score().value());
            json.points("sites", places(other.design(), 0));
          });
    }
    if (!optimum.curve().isEmpty()) {
      json.rows("curve", curve());
    }
  }
}
