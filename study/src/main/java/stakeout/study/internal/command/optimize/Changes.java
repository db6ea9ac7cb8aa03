package stakeout.study.internal.command.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.designs.Optimum;
import stakeout.designs.Spare;
import stakeout.designs.Step;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.RunningCosts;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.result.SiteNames;
import stakeout.study.internal.spec.OptimizeSpec;

/** The sites that an optimum adds and the stations that it closes, each in order of worth. */
public final class Changes {
  /** A substitute for the new site of this index. */
  private record Standby(int of, Spare spare) {}

  /** Among this many equally near stations, the first in the file is named. */
  private static final int TIES = 8;

  private final Problem study;
  private final List<Step> added;
  private final List<Step> closed;
  private final List<Standby> spares = new ArrayList<>();
  private final List<Site> nearestOpen;
  private final double value;
  private final Optional<Double> before;

  Changes(Problem study, Optimum found, Optional<Double> before) {
    this.study = study;
    this.added = found.added();
    this.closed = found.closed();
    this.value = found.score().value();
    this.before = before;
    int count = study.spec().optimize().flatMap(OptimizeSpec::spares).orElse(0);
    for (int i = 0; count > 0 && i < added.size(); i++) {
      for (Spare spare : found.spares(added.get(i).site(), count)) {
        spares.add(new Standby(i, spare));
      }
    }
    if (spares.size() < count * added.size()) {
      study
          .run()
          .warn(
              "there is room for only %s of the %s spares; allow more places%s"
                  .formatted(
                      spares.size(),
                      count * added.size(),
                      found.cost().isPresent() ? ", or raise the budget" : ""));
    }
    if (Stream.concat(added.stream(), closed.stream())
        .anyMatch(step -> Double.isNaN(step.value()))) {
      study.run().warn("time was short, so the rows without a figure are in no order of worth");
    }
    List<Site> open = found.design().observations().stream().map(Observation::site).toList();
    this.nearestOpen = closed.isEmpty() ? List.of() : nearest(open);
  }

  /** A chord ranks places on the globe as the arc does. */
  private List<Site> nearest(List<Site> open) {
    List<double[]> places = open.stream().map(this::inSpace).toList();
    double[][] byAxis = new double[places.get(0).length][];
    Arrays.setAll(byAxis, axis -> places.stream().mapToDouble(place -> place[axis]).toArray());
    KdTree tree = KdTree.of(byAxis);
    List<Site> nearest = new ArrayList<>();
    for (Step step : closed) {
      int[] near = tree.nearest(inSpace(step.site()), TIES);
      Comparator<Site> nearer =
          Comparator.comparingDouble(site -> study.ground().distance(site, step.site()));
      nearest.add(Arrays.stream(near).sorted().mapToObj(open::get).min(nearer).orElseThrow());
    }
    return nearest;
  }

  private double[] inSpace(Site site) {
    return site.dimension() == 2 && study.ground().system() == CoordinateSystem.LON_LAT
        ? Globe.direction(site.coordinates())
        : site.coordinates();
  }

  public List<Step> added() {
    return added;
  }

  public List<Step> closed() {
    return closed;
  }

  /** Returns how far each closed station is from the nearest open one. */
  public double[] gaps() {
    return IntStream.range(0, closed.size())
        .mapToDouble(i -> study.ground().distance(closed.get(i).site(), nearestOpen.get(i)))
        .toArray();
  }

  /**
   * Returns the tables, with the criterion's values shown as a figure of this name.
   *
   * @param rough whether only the digits that a real map's figure supports are shown. The rows are
   *     then told apart by their change from today's figure.
   */
  public List<Listing> listings(String heading, DoubleUnaryOperator figure, boolean rough) {
    Function<IntToDoubleFunction, Field> after =
        values ->
            new Field.Numbers(
                "after",
                heading,
                rough ? Digits.SUPPORTED : 4,
                rough,
                row -> figure.applyAsDouble(values.applyAsDouble(row)));
    Rows<Step> toAdd = places(added, Field.number("site", "add", row -> row + 1), Step::site);
    toAdd.with(after.apply(row -> added.get(row).value()));

    double[] gaps = gaps();
    String unit = study.ground().unit().map(name -> " (" + name + ")").orElse("");
    Rows<Step> toClose = Rows.of(closed).text("name", "close", step -> step.site().label());
    PlaceColumns.addWithZones(toClose, study, Step::site)
        .with(after.apply(row -> closed.get(row).value()))
        .with(Field.text("nearest", "nearest open", row -> nearestOpen.get(row).label()))
        .with(new Field.Numbers("gap", "how far" + unit, 3, row -> gaps[row]));
    if (study.spec().optimize().flatMap(OptimizeSpec::runningCost).isPresent()) {
      RunningCosts costs = study.constraints().stations().orElseThrow().costs();
      toClose.number("saves", "saves", step -> costs.of(step.site()));
    }
    if (rough && before.filter(today -> today > 0).isPresent()) {
      double today = figure.applyAsDouble(before.get());
      Stream.of(toAdd, toClose)
          .forEach(
              rows ->
                  rows.number(
                      "change",
                      "change (%)",
                      2,
                      step -> 100 * (figure.applyAsDouble(step.value()) / today - 1)));
    }

    ToDoubleFunction<Standby> with = one -> figure.applyAsDouble(value + one.spare.loss());
    Field replaced = Field.number("site", "spare for", row -> spares.get(row).of + 1);
    Rows<Standby> others =
        places(spares, replaced, one -> one.spare.site())
            .with(after.apply(row -> value + spares.get(row).spare.loss()))
            .number(
                "loss", "loses", 2, one -> with.applyAsDouble(one) - figure.applyAsDouble(value));

    String adding = study.ground().words().heading() + ", the most useful first";
    return Stream.of(
            new Listing("add", adding, toAdd.sheet()),
            new Listing("close", "Stations to close, the least missed first", toClose.sheet()),
            new Listing("spares", "Substitutes for a site that cannot be reached", others.sheet()))
        .filter(listing -> listing.sheet().rows() > 0)
        .toList();
  }

  /** A candidate's own name shows, and the line that stands for a missing one does not. */
  private <T> Rows<T> places(List<T> items, Field first, Function<T, Site> site) {
    Rows<T> table = Rows.of(items).with(first);
    if (items.stream().anyMatch(item -> SiteNames.isName(site.apply(item).label()))) {
      table.text("name", "name", item -> site.apply(item).label());
    }
    return PlaceColumns.addWithZones(table, study, site);
  }

  /** Returns the same for the report's slider. */
  public List<Exhibit.Move> moves(DoubleUnaryOperator figure) {
    List<Exhibit.Move> moves = new ArrayList<>();
    for (Step step : added) {
      List<Exhibit.Substitute> substitutes = new ArrayList<>();
      for (Spare spare : spares(moves.size())) {
        substitutes.add(
            new Exhibit.Substitute(spare.site(), figure.applyAsDouble(value + spare.loss())));
      }
      moves.add(
          new Exhibit.Move(step.site(), false, figure.applyAsDouble(step.value()), substitutes));
    }
    for (Step step : closed) {
      moves.add(new Exhibit.Move(step.site(), true, figure.applyAsDouble(step.value()), List.of()));
    }
    return moves;
  }

  /** Returns the substitutes for the new site of this index. */
  public List<Spare> spares(int index) {
    Objects.checkIndex(index, added.size() + closed.size());
    return spares.stream().filter(standby -> standby.of == index).map(Standby::spare).toList();
  }

  public void writeFields(Json json) {
    write(json, "added", added);
    write(json, "closed", closed);
    json.objects(
        "spares",
        spares,
        standby -> {
          json.integer("site", standby.of);
          json.text("name", standby.spare.site().label());
          json.numbers("at", study.ground().userCoordinates(standby.spare.site()));
          json.number("value", value + standby.spare.loss());
          json.number("loss", standby.spare.loss());
        });
  }

  private void write(Json json, String key, List<Step> steps) {
    json.points(
        key, steps.stream().map(step -> study.ground().userCoordinates(step.site())).toList());
    json.texts(key + "Names", steps.stream().map(step -> step.site().label()).toList());
    if (study.spec().zones().isPresent()) {
      json.texts(
          key + "Zones",
          steps.stream().map(Step::site).map(study.inputs().zones()::nameAt).toList());
    }
    json.numbers(key + "Values", steps.stream().mapToDouble(Step::value).toArray());
  }
}
