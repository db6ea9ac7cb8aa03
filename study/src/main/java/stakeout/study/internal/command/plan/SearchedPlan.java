package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import stakeout.core.Site;
import stakeout.designs.Spare;
import stakeout.designs.Step;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.study.ProposalFigures;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.command.optimize.ProposalTable;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Itinerary;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.PlanOutcome;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.spec.OptimizeSpec;

/** A plan that a search made, with or without values: its changes, its zones and its study. */
abstract class SearchedPlan extends PlanOutcome {
  final Problem study;
  final Optimized optimized;

  SearchedPlan(Problem study, Optimized optimized) {
    super(study.run(), Optional.of(study));
    this.study = study;
    this.optimized = optimized;
  }

  abstract ProposalTable tried();

  @Override
  public final List<ProposalFigures> proposals() {
    return tried().all();
  }

  /** Returns the changes for the report's slider, and the ground that the rules mark out. */
  final List<Exhibit> decision(
      String measure, String unit, DoubleUnaryOperator figure, Optional<String> range) {
    boolean anew = study.spec().optimize().flatMap(OptimizeSpec::size).isPresent();
    List<Exhibit> exhibits = new ArrayList<>();
    exhibits.add(
        new Exhibit.Decision(
            measure.substring(0, 1).toUpperCase(Locale.ROOT) + measure.substring(1),
            unit,
            figure.applyAsDouble(optimized.valueBefore().orElse(Double.NaN)),
            optimized
                .changes()
                .moves(
                    value ->
                        anew || optimized.before().isEmpty()
                            ? Double.NaN
                            : figure.applyAsDouble(value)),
            range));
    List<Geometry> excluded = study.constraints().siting().excluded();
    if (!excluded.isEmpty()) {
      exhibits.add(new Exhibit.Excluded(new GeometryFactory().buildGeometry(excluded)));
    }
    return exhibits;
  }

  @Override
  public final Optional<SavedStudy> saved() {
    String comment =
        "`stakeout optimize` on this file, with --seed " + run().seed() + ", repeats the plan.";
    String purpose = "It repeats this run, and you can change its assumptions there.";
    return Optional.of(new SavedStudy(study.spec(), List.of(comment), purpose));
  }

  @Override
  public final List<Site> added() {
    return asWritten(optimized.changes().added().stream().map(Step::site).toList());
  }

  @Override
  public final List<Site> closed() {
    return asWritten(optimized.changes().closed().stream().map(Step::site).toList());
  }

  @Override
  public final List<Site> spares(int index) {
    return asWritten(optimized.changes().spares(index).stream().map(Spare::site).toList());
  }

  @Override
  public final Optional<Itinerary> itinerary() {
    return optimized.itinerary();
  }

  private List<Site> asWritten(List<Site> sites) {
    return sites.stream()
        .map(site -> Site.at(study.ground().userCoordinates(site)).labelled(site.label()))
        .toList();
  }

  /** Writes the search's own fields, and the changes even if they are a whole network. */
  final void writeSearch(Json json) {
    optimized.writeFields(json);
    tried().writeFields(json);
    if (!optimized.listsChanges()) {
      optimized.changes().writeFields(json);
    }
  }
}
