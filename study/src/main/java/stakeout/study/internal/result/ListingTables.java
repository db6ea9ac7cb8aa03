package stakeout.study.internal.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stakeout.core.CoordinateSystem;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Part;
import stakeout.report.internal.shared.files.Content;
import stakeout.report.internal.shared.files.Csv;
import stakeout.report.internal.shared.files.GeoJsonPoints;
import stakeout.report.internal.shared.page.Report;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.ground.Ground;

/** Puts each of a result's tables in its part of the report, and writes its files. */
final class ListingTables {
  private static final Set<String> LEADING =
      Set.of("add", "close", "quantities", "proposals", "routes", "designs", "verdict");

  /** Each of several quantities has its name after the dash. */
  private static final Pattern EVIDENCE =
      Pattern.compile("(?s)leave-one-out|stations|(stations|visits|trends)-.*");

  /** The page shows this better in other ways. */
  private static final String FILES_ONLY = "map";

  private final Outcome outcome;
  private final Report report;
  private final List<Listing> listings;

  ListingTables(Outcome outcome, Report report) {
    this.outcome = outcome;
    this.report = report;
    this.listings =
        Stream.concat(
                outcome.listings().stream(),
                outcome.itinerary().stream().flatMap(outings -> outings.listings().stream()))
            .toList();
  }

  /** Adds the tables that are the answer itself. */
  void addLeading() {
    listings.stream().filter(this::leads).forEach(this::add);
  }

  /** Adds the other tables of a part. */
  void add(Part part) {
    listings.stream()
        .filter(listing -> !leads(listing) && part(listing) == part)
        .forEach(this::add);
  }

  private boolean leads(Listing listing) {
    return LEADING.contains(listing.file()) || outcome.command().equals("estimate");
  }

  private static Part part(Listing listing) {
    return EVIDENCE.matcher(listing.file()).matches() ? Part.EVIDENCE : Part.DECISION;
  }

  private void add(Listing listing) {
    String name = listing.file();
    List<String> files =
        new ArrayList<>(List.of(report.file(name, "csv", new Csv(listing.sheet()))));
    if (name.equals(FILES_ONLY)) {
      return;
    }
    outcome
        .ground()
        .flatMap(ground -> points(listing.sheet(), ground))
        .ifPresent(points -> files.add(report.file(name, "geojson", points)));
    // A plan's own tables say what changes; the whole network is for the files.
    if (!(name.equals("sites") && outcome.command().equals("plan"))) {
      report.page().section(listing.heading()).table(listing.shown(), files, firstMove(listing));
    }
  }

  /** Returns where a table's rows begin among the plan's changes, if they are such. */
  private OptionalInt firstMove(Listing listing) {
    List<Boolean> closing = outcome.exhibits().moves().stream().map(Exhibit.Move::closes).toList();
    boolean closes = listing.file().equals("close");
    return (closes || listing.file().equals("add"))
            && closing.contains(closes)
            && Collections.frequency(closing, closes) == listing.sheet().rows()
        ? OptionalInt.of(closing.indexOf(closes))
        : OptionalInt.empty();
  }

  private static Optional<Content> points(Sheet sheet, Ground ground) {
    List<Field.Numbers> axes =
        ground.axisNames().stream().flatMap(name -> sheet.numbers(name).stream()).toList();
    if (axes.size() != 2 || ground.axisNames().size() != 2) {
      return Optional.empty();
    }
    IntFunction<double[]> place =
        row ->
            axes.stream()
                .mapToDouble(axis -> axis.value().applyAsDouble(row))
                .filter(Double::isFinite)
                .toArray();
    return Optional.of(
        new GeoJsonPoints(
            sheet,
            place,
            ground.system() == CoordinateSystem.LON_LAT,
            ground.crs().filter(crs -> !crs.sameAs(Crs.WGS84)).map(Crs::identifier)));
  }
}
