package stakeout.study.internal.command.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.geometry.Globe;
import stakeout.core.internal.geometry.KdTree;
import stakeout.designs.Optimum;
import stakeout.designs.Spare;
import stakeout.designs.Step;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.OptimizeSpec;

/** The sites that an optimum adds and the stations that it closes, each in order of worth. */
public final class Changes {
  /** A substitute for the new site of this index. */
  private record Standby(int of, Spare spare) {}

  /** Among this many equally near stations, the first in the file is named. */
  private static final int TIES = 8;

  private final ResolvedStudy study;
  private final List<Step> added;
  private final List<Step> closed;
  private final List<Standby> spares = new ArrayList<>();
  private final List<Site> nearestOpen;
  private final double value;

  Changes(ResolvedStudy study, Optimum found) {
    this.study = study;
    this.added = found.added();
    this.closed = found.closed();
    this.value = found.score().value();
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
              "there is room for only %s of the %s spares; allow more places"
                  .formatted(spares.size(), count * added.size()));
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
    return closed.stream()
        .map(
            step ->
                Arrays.stream(tree.nearest(inSpace(step.site()), TIES))
                    .sorted()
                    .mapToObj(open::get)
                    .min(
                        Comparator.comparingDouble(
                            site -> study.ground().distance(site, step.site())))
                    .orElseThrow())
        .toList();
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

  /** Returns the tables, with the criterion's values shown as a figure of this name. */
  public List<Listing> listings(String heading, DoubleUnaryOperator figure) {
    List<Listing> listings = new ArrayList<>();
    if (!added.isEmpty()) {
      List<Field> fields =
          places(
              Field.number("site", "add", row -> row + 1), added.stream().map(Step::site).toList());
      fields.add(
          new Field.Numbers(
              "after", heading, 4, row -> figure.applyAsDouble(added.get(row).value())));
      listings.add(
          new Listing(
              "add",
              study.ground().words().heading() + ", the most useful first",
              new Sheet(added.size(), fields)));
    }
    if (!closed.isEmpty()) {
      double[] gaps = gaps();
      List<Field> fields =
          new ArrayList<>(
              List.of(Field.text("name", "close", row -> closed.get(row).site().label())));
      fields.addAll(
          Wording.coordinates(study.ground(), row -> Optional.of(closed.get(row).site())));
      fields.add(
          new Field.Numbers(
              "after", heading, 4, row -> figure.applyAsDouble(closed.get(row).value())));
      fields.add(Field.text("nearest", "nearest open", row -> nearestOpen.get(row).label()));
      fields.add(
          new Field.Numbers(
              "gap",
              "how far" + study.ground().unit().map(unit -> " (" + unit + ")").orElse(""),
              3,
              row -> gaps[row]));
      listings.add(
          new Listing(
              "close",
              "Stations to close, the least missed first",
              new Sheet(closed.size(), fields)));
    }
    if (!spares.isEmpty()) {
      List<Field> fields =
          places(
              Field.number("site", "spare for", row -> spares.get(row).of + 1),
              spares.stream().map(standby -> standby.spare.site()).toList());
      IntToDoubleFunction with = row -> figure.applyAsDouble(value + spares.get(row).spare.loss());
      fields.add(new Field.Numbers("after", heading, 4, with));
      fields.add(
          new Field.Numbers(
              "loss", "loses", 2, row -> with.applyAsDouble(row) - figure.applyAsDouble(value)));
      listings.add(
          new Listing(
              "spares",
              "Substitutes for a site that cannot be reached",
              new Sheet(spares.size(), fields)));
    }
    return listings;
  }

  /** A candidate's own name shows, and the line that stands for a missing one does not. */
  private List<Field> places(Field first, List<Site> sites) {
    List<Field> fields = new ArrayList<>(List.of(first));
    if (sites.stream().anyMatch(site -> !site.label().matches("(row \\d+)?"))) {
      fields.add(Field.text("name", "name", row -> sites.get(row).label()));
    }
    fields.addAll(Wording.coordinates(study.ground(), row -> Optional.of(sites.get(row))));
    return fields;
  }

  /** Returns the same for the report's slider. */
  public List<Exhibit.Move> moves(DoubleUnaryOperator figure) {
    List<Exhibit.Move> moves = new ArrayList<>();
    for (Step step : added) {
      int index = moves.size();
      List<Exhibit.Substitute> substitutes =
          spares.stream()
              .filter(standby -> standby.of == index)
              .map(
                  standby ->
                      new Exhibit.Substitute(
                          standby.spare.site(), figure.applyAsDouble(value + standby.spare.loss())))
              .toList();
      moves.add(
          new Exhibit.Move(step.site(), false, figure.applyAsDouble(step.value()), substitutes));
    }
    closed.forEach(
        step ->
            moves.add(
                new Exhibit.Move(
                    step.site(), true, figure.applyAsDouble(step.value()), List.of())));
    return moves;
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
    json.numbers(key + "Values", steps.stream().mapToDouble(Step::value).toArray());
  }
}
