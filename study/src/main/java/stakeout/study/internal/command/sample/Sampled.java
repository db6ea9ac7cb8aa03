package stakeout.study.internal.command.sample;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.page.FieldFiles;
import stakeout.report.internal.shared.page.Page;
import stakeout.study.ProbabilitySample;
import stakeout.study.internal.Run;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.result.Itinerary;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.PlanOutcome;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.sample.Place;
import stakeout.study.internal.spec.StudySpec;

/** The result of {@code plan --for mean} without values. */
final class Sampled extends PlanOutcome {
  private final StudySpec spec;
  private final Sample sample;
  private final List<List<Place>> draws;
  private final Ground ground;
  private final SampleWording wording;
  private final Optional<Itinerary> itinerary;

  Sampled(
      Run run,
      StudySpec spec,
      Sample sample,
      List<List<Place>> draws,
      Optional<Itinerary> itinerary) {
    super(run, Optional.empty());
    this.spec = spec;
    this.sample = sample;
    this.draws = draws;
    this.itinerary = itinerary;
    this.ground = sample.frame().ground();
    this.wording = new SampleWording(sample, spec, run.seed());
  }

  private Site written(Site site) {
    return Site.at(ground.userCoordinates(site)).labelled(site.label());
  }

  @Override
  public List<Site> added() {
    return sample.sites().stream().map(entry -> written(entry.site())).toList();
  }

  @Override
  public List<Site> closed() {
    return List.of();
  }

  @Override
  public List<Site> spares(int index) {
    String zone = sample.sites().get(index).zoneName();
    return sample.spares().stream()
        .filter(spare -> spare.zoneName().equals(zone))
        .map(spare -> written(spare.site()))
        .toList();
  }

  @Override
  public Optional<ProbabilitySample> sample() {
    Function<Sample.Entry, ProbabilitySample.Drawn> drawn =
        entry ->
            new ProbabilitySample.Drawn(written(entry.site()), entry.zoneName(), entry.inclusion());
    return Optional.of(
        new ProbabilitySample(
            sample.sites().stream().map(drawn).toList(),
            sample.spares().stream().map(drawn).toList(),
            draws.stream()
                .map(draw -> draw.stream().map(place -> written(place.site())).toList())
                .toList(),
            run().seed()));
  }

  @Override
  public double typicalError() {
    throw new InputException(
        "a probability sample has no error before it is measured; estimate from its values");
  }

  @Override
  public double leftOutError() {
    return typicalError();
  }

  @Override
  public List<Listing> listings() {
    return sample.listings();
  }

  @Override
  public Optional<Ground> ground() {
    return Optional.of(ground);
  }

  @Override
  protected Optional<Geography> geography() {
    return Optional.of(Evidence.geography(ground, sample.frame().domain()));
  }

  @Override
  protected String zoneOf(Site site) {
    return sample.frame().zones().nameAt(site);
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    return new SampleMaps(sample).exhibits(geography().orElseThrow());
  }

  @Override
  protected List<FieldFiles.NewSite> newSites() {
    return Stream.concat(sample.sites().stream(), sample.spares().stream())
        .map(entry -> new FieldFiles.NewSite(entry.number(), entry.site(), List.of(), entry.turn()))
        .toList();
  }

  @Override
  public List<Page.Headline> headlines() {
    return List.of(
        new Page.Headline(
            "Sites", Integer.toString(sample.sites().size()), "from " + wording.ground()),
        new Page.Headline("Seed", Long.toString(run().seed()), "repeats this sample"));
  }

  @Override
  public List<String> sentences() {
    return Stream.concat(
            wording.sentences().stream(),
            itinerary.stream().flatMap(outings -> outings.sentences().stream()))
        .toList();
  }

  @Override
  public Optional<Itinerary> itinerary() {
    return itinerary;
  }

  @Override
  protected List<String> assumptions() {
    return Stream.concat(run().notes().stream(), ground.notes().stream()).toList();
  }

  @Override
  public Optional<SavedStudy> saved() {
    return Optional.of(
        new SavedStudy(
            spec,
            List.of("`stakeout optimize` on this file repeats the sample."),
            "It holds the seed, and repeats this sample."));
  }

  @Override
  public void writeFields(Json json) {
    List<Sample.Entry> sites = sample.sites();
    json.flag("probabilitySample", true);
    json.texts("axes", ground.axisNames());
    List<double[]> places =
        sites.stream().map(entry -> ground.userCoordinates(entry.site())).toList();
    json.points("sites", places);
    json.rows("stations", listings().get(0).sheet());
    json.points("added", places);
    json.texts("addedNames", sites.stream().map(entry -> entry.site().label()).toList());
    json.numbers("inclusion", sites.stream().mapToDouble(Sample.Entry::inclusion).toArray());
    if (sample.hasZones()) {
      json.texts("addedZones", sites.stream().map(Sample.Entry::zoneName).toList());
      json.rows("zones", sample.zoneSheet());
    }
    json.number("groundSize", sample.frame().extent().size());
    json.points("closed", List.of());
    json.texts("closedNames", List.of());
    json.objects(
        "spares",
        sample.spares(),
        spare -> {
          json.integer("order", spare.turn());
          json.text("name", spare.site().label());
          json.numbers("at", ground.userCoordinates(spare.site()));
          json.number("inclusion", spare.inclusion());
          if (sample.hasZones()) {
            json.text("zone", spare.zoneName());
          }
        });
    if (!draws.isEmpty() && sample.frame().isFinite()) {
      json.points(
          "draws",
          Lists.transform(
              draws, draw -> draw.stream().mapToDouble(sample.frame()::rowInFile).toArray()));
    } else if (!draws.isEmpty()) {
      json.listsOfPoints(
          "draws",
          Lists.transform(
              draws, draw -> Lists.transform(draw, place -> ground.userCoordinates(place.site()))));
    }
  }
}
