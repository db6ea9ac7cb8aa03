package stakeout.study.internal.command.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import stakeout.core.Design;
import stakeout.core.Site;
import stakeout.designs.Bound;
import stakeout.designs.Optimum;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Accuracy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Wording;

/** What an optimum has beside its design: a bound, runners-up, a curve, a cost. */
record OptimumDetails(Optimum optimum, ResolvedStudy study) {
  List<Listing> listings() {
    List<Listing> listings = new ArrayList<>();
    List<Optimum> others = optimum.runnersUp();
    if (!others.isEmpty()) {
      listings.add(
          new Listing(
              "runners-up",
              "The next best designs",
              Sheet.of(
                  others.size(),
                  Field.number("rank", "rank", row -> row + 2),
                  new Field.Numbers(
                      "value", Wording.valueName(study), 7, row -> others.get(row).score().value()),
                  Field.text("without", "without", row -> lacking(optimum, others.get(row))),
                  Field.text("with", "with", row -> lacking(others.get(row), optimum)))));
    }
    if (!optimum.curve().isEmpty()) {
      listings.add(new Listing("curve", "The error against the number of sites", curve()));
    }
    return listings;
  }

  private String lacking(Optimum from, Optimum in) {
    Set<Site> present = Set.copyOf(in.design().sites());
    return from.design().sites().stream()
        .filter(site -> !present.contains(site))
        .map(
            site ->
                site.label().isEmpty()
                    ? Site.at(study.ground().userCoordinates(site)).toString()
                    : site.label())
        .collect(Collectors.joining(", "));
  }

  Sheet curve() {
    List<Optimum> steps = optimum.curve();
    return Sheet.of(
        steps.size(),
        Field.number(
            "size",
            "sites",
            row -> places(steps.get(row).design(), 0).stream().map(Site::at).distinct().count()),
        Field.number("value", Wording.valueName(study), row -> steps.get(row).score().value()));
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
    if (!optimum.curve().isEmpty() && !optimum.stoppedEarly()) {
      sentences.add("The search found no smaller design that reaches the goal.");
    }

    return sentences;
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
    optimum
        .bound()
        .ifPresent(
            bound -> {
              json.number("lowerBound", bound.value());
              json.text("boundCovers", bound.covers());
              json.text("boundMethod", bound.method());
            });
    optimum.cost().ifPresent(cost -> json.number("cost", cost));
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
