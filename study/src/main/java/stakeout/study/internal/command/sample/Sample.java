package stakeout.study.internal.command.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.ground.Extent;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.sample.Frame;
import stakeout.study.internal.sample.Place;
import stakeout.study.internal.sample.SampleColumns;
import stakeout.study.internal.sample.ZoneSampler;

/** A drawn sample with its spares, and its tables. */
record Sample(Frame frame, List<ZoneSampler> zones, List<Entry> sites, List<Entry> spares) {
  private static final int SIZE_DIGITS = 6;

  /**
   * One site or spare.
   *
   * @param number runs on from the sites through the spares
   * @param turn a spare's place in its zone's order, from 1; 0 for a site
   */
  record Entry(int number, Place place, ZoneSampler zone, int turn) {
    Site site() {
      return place.site();
    }

    String zoneName() {
      return zone.stratum().name();
    }

    double inclusion() {
      return zone.inclusion(place.weight());
    }
  }

  static Sample of(Frame frame, List<ZoneSampler> zones, ZoneSampler.Drawn[] drawn) {
    List<Entry> sites = new ArrayList<>();
    List<Entry> spares = new ArrayList<>();
    for (int h = 0; h < drawn.length; h++) {
      for (Place place : drawn[h].sites()) {
        sites.add(new Entry(sites.size() + 1, place, zones.get(h), 0));
      }
    }
    for (int h = 0; h < drawn.length; h++) {
      for (int turn = 1; turn <= drawn[h].spares().size(); turn++) {
        spares.add(
            new Entry(
                sites.size() + spares.size() + 1,
                drawn[h].spares().get(turn - 1),
                zones.get(h),
                turn));
      }
    }
    return new Sample(frame, zones, sites, spares);
  }

  boolean hasZones() {
    return frame.zones().areGiven();
  }

  /** Returns the unit of a density, such as "per km²"; none for a chance. */
  String unit() {
    Extent extent = frame.extent();
    return extent.isCount()
        ? ""
        : "per " + (extent.unit().isEmpty() ? "unit of " + extent.noun() : extent.unit());
  }

  List<Listing> listings() {
    String within = hasZones() ? " within each zone" : "";
    return Stream.of(
            listing("add", "The sample", sites),
            new Listing(
                "zones", "The zones", hasZones() ? zoneSheet() : Rows.of(List.of()).sheet()),
            listing("spares", "Spares, to be used in this order" + within, spares))
        .filter(listing -> listing.sheet().rows() > 0)
        .toList();
  }

  /** The files of sites and of spares have the same columns, so that one can go under the other. */
  private Listing listing(String file, String heading, List<Entry> entries) {
    Rows<Entry> whole =
        columns(entries, true)
            .number(SampleColumns.ZONE_SIZE, "", entry -> entry.zone.stratum().size());
    return new Listing(file, heading, whole.sheet(), columns(entries, false).sheet());
  }

  private Rows<Entry> columns(List<Entry> entries, boolean forAFile) {
    Rows<Entry> rows = Rows.of(entries).number("site", "site", SIZE_DIGITS, Entry::number);
    if (Stream.concat(sites.stream(), spares.stream())
        .anyMatch(entry -> !entry.site().label().isEmpty())) {
      rows.text("name", "name", entry -> entry.site().label());
    }
    PlaceColumns.add(rows, frame.ground(), Entry::site);
    if (hasZones()) {
      rows.text(SampleColumns.ZONE, "zone", Entry::zoneName);
    }
    if (forAFile ? !spares.isEmpty() : entries.stream().anyMatch(entry -> entry.turn > 0)) {
      rows.number(SampleColumns.SPARE, "spare", SIZE_DIGITS, Entry::turn);
    }
    return rows.number(SampleColumns.INCLUSION, ("inclusion " + unit()).strip(), Entry::inclusion);
  }

  Sheet zoneSheet() {
    Extent extent = frame.extent();
    return Rows.of(zones)
        .text("zone", "zone", zone -> zone.stratum().name())
        .number(
            "size",
            new Quantity(extent.noun(), extent.unit()).label(),
            SIZE_DIGITS,
            zone -> zone.stratum().size())
        .number("added", "sites", SIZE_DIGITS, ZoneSampler::size)
        .sheet();
  }
}
