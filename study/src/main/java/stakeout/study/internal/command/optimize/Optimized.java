package stakeout.study.internal.command.optimize;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.designs.Bound;
import stakeout.designs.Optimum;
import stakeout.report.internal.shared.exhibit.Change;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.page.FieldFiles;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Optimization;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Accuracy;
import stakeout.study.internal.result.Itinerary;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.OptimizeSpec;

/** The result of {@code optimize}. */
public final class Optimized extends Outcome implements Optimization {
  /** The design that the found one is set against. */
  public record Baseline(Design design, Score score) {}

  private final Problem study;
  private final Optimum found;
  private final OptimumDetails details;
  private final Optional<Baseline> before;
  private final Supplier<Changes> changes;
  private final FoundSites table;
  private final boolean ranked;
  private final Supplier<ZoneTable> zones;
  private final Supplier<ProposalTable> proposals = Suppliers.memoize(this::proposals);
  private final Optional<Itinerary> itinerary;

  Optimized(
      Problem study,
      Optimum found,
      Optional<Baseline> before,
      Optional<Itinerary> itinerary,
      boolean ranked) {
    super("optimize", study);
    this.ranked = ranked;
    this.itinerary = itinerary;
    this.study = study;
    this.found = found;
    this.details = new OptimumDetails(found, study);
    this.before = before;
    this.zones = Suppliers.memoize(() -> zones(study.criteria().name(), value -> value));
    this.changes = Suppliers.memoize(() -> new Changes(study, found, valueBefore()));
    this.table = new FoundSites(study, found.design(), changes, ranked || listsChanges());
  }

  /** Returns this result for a command that always ranks the new sites. */
  public Optimized ranked() {
    return new Optimized(study, found, before, itinerary, true);
  }

  public Optimum optimum() {
    return found;
  }

  public int size() {
    return table.sites.size();
  }

  public Changes changes() {
    return changes.get();
  }

  /** Returns the results by zone, with the criterion's values shown as a figure of this name. */
  public ZoneTable zones(String heading, DoubleUnaryOperator figure) {
    Supplier<Optional<Function<Design, double[]>>> errors =
        Suppliers.memoize(() -> ZoneErrors.of(study));
    return new ZoneTable(
        study,
        this,
        heading,
        after ->
            (after ? Optional.of(design()) : before.map(Baseline::design))
                .flatMap(design -> errors.get().map(own -> own.apply(design)))
                .map(values -> Arrays.stream(values).map(figure).toArray()));
  }

  private ProposalTable proposals() {
    boolean squared = List.of("imspe", "targets").contains(study.criteria().name());
    return new ProposalTable(
        study,
        this,
        Wording.valueName(study),
        value -> value,
        (design, value) -> squared ? Math.sqrt(value) : Double.NaN);
  }

  /** Returns the tables that set the result beside the proposals, and part it by zone. */
  private Stream<Listing> comparisons() {
    return Stream.of(proposals.get().listing(), zones.get().listing()).flatMap(Optional::stream);
  }

  /** Tells whether the result is told as changes to the stations. */
  public boolean listsChanges() {
    OptimizeSpec goal = study.spec().optimize().orElseThrow();
    return goal.revisesStations() || goal.spares().isPresent() || itinerary.isPresent();
  }

  @Override
  public Optional<Itinerary> itinerary() {
    return itinerary;
  }

  /**
   * Returns the sentences on what the design costs, on its route, and on whether it is the
   * smallest.
   */
  public List<String> remarks() {
    return Stream.concat(
            details.sentences().stream(),
            itinerary.stream().flatMap(outings -> outings.sentences().stream()))
        .toList();
  }

  public Optional<Baseline> before() {
    return before;
  }

  public Optional<Double> valueBefore() {
    return before.map(baseline -> baseline.score().value());
  }

  @Override
  public Design design() {
    return found.design();
  }

  @Override
  public Score score() {
    return found.score();
  }

  @Override
  public OptionalDouble lowerBound() {
    return found.bound().stream().mapToDouble(Bound::value).findFirst();
  }

  /** A person needs to see the sites that are new, and not a long list of those that stay. */
  @Override
  public List<Sheet> tables() {
    if (listsChanges()) {
      return Stream.concat(changeListings(), comparisons()).map(Listing::sheet).toList();
    }
    long staying = table.rows().stream().filter(table.kept::contains).count();
    boolean hidesKept = staying > 10 && staying < table.rows().size();
    Sheet sheet = table.sheet(site -> !hidesKept || !table.kept.contains(site));
    return Stream.concat(
            Stream.of(sheet),
            Stream.concat(comparisons(), details.listings().stream()).map(Listing::sheet))
        .toList();
  }

  @Override
  public List<Listing> listings() {
    return Stream.of(
            listsChanges() ? changeListings() : Stream.<Listing>of(),
            comparisons(),
            siteListings().stream())
        .flatMap(some -> some)
        .toList();
  }

  private Stream<Listing> changeListings() {
    return changes().listings(Wording.valueName(study), value -> value, false).stream();
  }

  /** Returns the listings but for those of the changes. */
  public List<Listing> siteListings() {
    return Stream.concat(
            Stream.of(new Listing("sites", "All the sites", table.sheet(site -> true))),
            details.listings().stream())
        .toList();
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    List<Site> kept = study.constraints().keep().map(Design::sites).orElse(List.of());
    Optional<Design> compared = before.map(Baseline::design);
    // A listed design was never built, so none of it is kept or closed.
    boolean built = !kept.isEmpty() || study.data().isPresent();
    Change change = Change.of(compared.filter(design -> built), kept, design());
    Evidence evidence = new Evidence(study).change(change, compared.filter(design -> !built));
    return (found.curve().isEmpty()
            ? evidence.sizes(change)
            : evidence.searchedSizes(details.curve()))
        .variogram(study.model())
        .exhibits();
  }

  @Override
  protected List<FieldFiles.NewSite> newSites() {
    if (listsChanges()) {
      return FieldFiles.NewSite.of(changes().moves(value -> value));
    }
    Set<Site> standing = new HashSet<>(table.kept);
    study.data().ifPresent(data -> standing.addAll(data.sites()));
    List<Site> all = table.rows();
    return IntStream.range(0, all.size())
        .filter(row -> standing.add(all.get(row)))
        .mapToObj(row -> new FieldFiles.NewSite(row + 1, all.get(row), List.of(), 0))
        .toList();
  }

  @Override
  public List<String> sentences() {
    String name = Wording.valueName(study);
    int kept = study.constraints().keep().map(design -> design.sites().size()).orElse(0);
    long size =
        design().observations().stream()
            .filter(o -> o.variable() == 0)
            .map(Observation::site)
            .distinct()
            .count();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "The %s is %s with %s%s."
            .formatted(
                name,
                PlainText.number(score().value()),
                size == 1 ? "one site" : size + " sites",
                kept > 0 ? ", " + kept + " of them kept" : ""));
    before
        .filter(baseline -> baseline.score().value() > 0)
        .map(this::change)
        .ifPresent(sentences::add);
    sentences.addAll(remarks());
    sentences.addAll(proposals.get().sentences());
    details.proof().ifPresent(sentences::add);
    sentences.addAll(Wording.meaning(study));
    Accuracy.sentence(name, List.of(score())).ifPresent(sentences::add);
    return sentences;
  }

  private String change(Baseline baseline) {
    double ratio = score().value() / baseline.score().value();
    return "That is %s %s than the %s of '%s', which has %s sites."
        .formatted(
            PlainText.percent(Math.abs(ratio - 1)),
            ratio <= 1 ? "less" : "more",
            PlainText.number(baseline.score().value()),
            baseline.design().name(),
            baseline.design().sites().size());
  }

  @Override
  public void writeFields(Json json) {
    json.text("criterion", study.criteria().name());
    json.number("value", score().value());
    json.number("valueError", score().error());

    before.ifPresent(baseline -> json.number("before", baseline.score().value()));
    json.text("solver", score().solver());
    json.flag("stoppedEarly", found.stoppedEarly() || run().deadline().cutAFit());
    json.texts("axes", study.ground().axisNames());
    json.points("sites", table.sites.stream().map(study.ground()::userCoordinates).toList());
    if (study.inputs().variables() > 1) {
      json.points("secondarySites", details.places(design(), 1));
    }
    json.rows("stations", table.sheet(site -> true));
    details.writeFields(json);
    if (listsChanges()) {
      changes().writeFields(json);
    }
    if (!ranked) {
      proposals.get().writeFields(json);
      zones.get().writeFields(json);
    }
    if (study.quantities().isEmpty()) {
      Wording.writeModel(json, study.model(), study());
    }
  }
}
