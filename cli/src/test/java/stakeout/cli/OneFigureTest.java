package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import stakeout.cli.DrawnPlan.Extra;
import stakeout.cli.DrawnPlan.Ground;
import stakeout.cli.DrawnPlan.Question;
import stakeout.core.CoordinateSystem;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;

/**
 * Whatever the ground, the question and the flags, a plan keeps its rules and says one thing
 * everywhere.
 */
class OneFigureTest {
  /** What a map's few thousand places may miss of the mean over the ground, in percent. */
  private static final double SAMPLING = 4;

  private Path folder;
  private Written out;
  private DrawnPlan drawn;
  private JsonNode plan;

  @BeforeTry
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("plan");
    out = new Written(folder.resolve("out"));
  }

  @AfterTry
  void removeFolder() throws IOException {
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  @Provide
  Arbitrary<DrawnPlan> plans() {
    return Arbitraries.randomValue(
        random ->
            new DrawnPlan(
                Ground.values()[random.nextInt(Ground.values().length)],
                Question.values()[random.nextInt(Question.values().length)],
                Stream.of(Extra.values())
                    .filter(extra -> random.nextInt(5) < 2)
                    .collect(Collectors.toSet()),
                random.nextInt(10_000)));
  }

  @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
  void aPlanAgreesWithItself(@ForAll("plans") DrawnPlan asked) {
    drawn = asked;
    List<Object> setting = drawn.setting(folder);
    List<Object> question = drawn.asking(folder, () -> goal(Cli.json(setting.toArray())));
    Cli run =
        Cli.run(
            Stream.of(setting, question, List.of("--json", "--out", out.folder()))
                .flatMap(List::stream)
                .toArray());
    if (run.code() != 0) {
      refusalSpeaksInTheFlags(run, question);
      return;
    }
    plan = run.parsed();
    countsHold(question);
    constraintsHold();
    zonesAddUp();
    out.assertOneNumbering(drawn.ground().axes);
    mapsAgreeWithTheHeadline();
    rowsAreFreshScores();
    JsonNode repeated = Cli.json("optimize", out.folder().resolve("study.yaml"));
    assertThat(repeated.get("sites")).isEqualTo(plan.get("sites"));
    assertThat(repeated.get("value")).isEqualTo(plan.get("value"));
  }

  /**
   * Returns a figure a little below today's, or now and then far below what candidates can reach.
   */
  private double goal(JsonNode today) {
    double share = drawn.has(Extra.CANDIDATES) && drawn.seed() % 2 == 0 ? 0.1 : 0.97;
    return new BigDecimal(asAsked(share * share * today.get("value").asDouble()))
        .round(new MathContext(4))
        .doubleValue();
  }

  /** Returns a value of the criterion as the tables show it. */
  private double figure(double value) {
    if (drawn.has(Extra.THRESHOLD)) {
      return 100 * value;
    }
    if (drawn.has(Extra.NO_VALUES)) {
      return 100 * Math.sqrt(value);
    }
    return drawn.has(Extra.LOG) ? 100 * Math.expm1(Math.sqrt(value)) : Math.sqrt(value);
  }

  /** Returns it as {@code --reach} takes it: a percentage, or below 1 as in the JSON. */
  private double asAsked(double value) {
    return drawn.has(Extra.THRESHOLD)
        ? value
        : figure(value) > 1 ? figure(value) : Math.sqrt(value);
  }

  private void refusalSpeaksInTheFlags(Cli run, List<Object> question) {
    assertThat(question).as(run.err()).isNotEmpty();
    String amount = new BigDecimal(question.get(1).toString()).stripTrailingZeros().toPlainString();
    run.assertRefused("error: " + question.get(0) + " is " + amount + ", but ");
    assertThat(run.err()).doesNotContain("`");
    Matcher floor = Pattern.compile("(floor is|below about) ([\\d.e-]+)").matcher(run.err());
    if (floor.find()) {
      double asked = Double.parseDouble(amount);
      assertThat(Double.parseDouble(floor.group(2))).as(run.err()).isBetween(asked, 101 * asked);
    }
  }

  private void countsHold(List<Object> question) {
    List<Map<String, String>> added = out.rows("add");
    switch (drawn.question()) {
      case ADD, MOVE, SIZE -> assertThat(added).hasSize(drawn.amount());
      case REACH ->
          assertThat(asAsked(plan.get("value").asDouble()))
              .isLessThanOrEqualTo((double) question.get(1));
      case BUDGET ->
          assertThat(cost(added))
              .isEqualTo(plan.get("cost").asInt())
              .isLessThanOrEqualTo(drawn.amount());
      default -> assertThat(added).isEmpty();
    }
    assertThat(out.rows("close")).hasSize(drawn.closing());
    assertThat(out.rows("sites")).hasSize(stations().size() + added.size() - drawn.closing());
    if (!Results.warnings(plan).contains("spares")) {
      assertThat(out.rows("spares"))
          .hasSize(drawn.has(Extra.SPARES) ? DrawnPlan.SPARES * added.size() : 0);
    }
  }

  private static int cost(List<Map<String, String>> sites) {
    return sites.stream().mapToInt(site -> DrawnPlan.price(site.get("name"))).sum();
  }

  /** Returns the stations that the plan starts from. */
  private List<Map<String, String>> stations() {
    Set<String> seen = new HashSet<>();
    return new Written(folder)
        .rows("stations").stream()
            .filter(row -> drawn.question() != Question.SIZE && seen.add(row.get("station")))
            .toList();
  }

  /** Returns the new sites with a spare in the place of one. */
  private List<Map<String, String>> swapped(Map<String, String> spare) {
    return out.rows("add").stream()
        .map(site -> site.get("site").equals(spare.get("site")) ? spare : site)
        .toList();
  }

  private void constraintsHold() {
    if (drawn.has(Extra.PROTECT)) {
      assertThat(out.rows("close"))
          .extracting(row -> row.get("name"))
          .doesNotContainAnyElementsOf(DrawnPlan.PROTECTED);
    }
    areAllowed(out.rows("add"));
    out.rows("spares").forEach(spare -> areAllowed(swapped(spare)));
  }

  private void areAllowed(List<Map<String, String>> sites) {
    assertThat(sites).extracting(this::place).doesNotHaveDuplicates();
    if (drawn.question() == Question.BUDGET) {
      assertThat(cost(sites)).isLessThanOrEqualTo(drawn.amount());
    }
    List<Map<String, String>> others = new ArrayList<>(open(drawn.closing()));
    if (drawn.has(Extra.QUOTA)) {
      Stream<Map<String, String>> counted =
          Stream.concat(sites.stream(), drawn.closing() > 0 ? others.stream() : Stream.of());
      assertThat(counted.filter(drawn::isWestern).count())
          .isGreaterThanOrEqualTo(drawn.quota(folder));
    }
    for (Map<String, String> site : sites) {
      if (drawn.has(Extra.CANDIDATES)) {
        assertThat(new Written(folder).rows("candidates"))
            .anyMatch(
                listed ->
                    listed.get("name").equals(site.get("name")) && distance(listed, site) < 1e-6);
      }
      if (drawn.has(Extra.EXCLUDE)) {
        double across = drawn.ground().across(place(site).get(0));
        assertThat(across <= DrawnPlan.EXCLUDED[0] || across >= DrawnPlan.EXCLUDED[1])
            .as("%s is outside the band", site)
            .isTrue();
      }
      if (drawn.has(Extra.SPACING)) {
        assertThat(others).allMatch(other -> distance(site, other) >= 0.999 * drawn.spacing());
      }
      others.add(site);
    }
  }

  /**
   * Each row has its zone, the counts are the rows', and the plan's figure lies among the zones'.
   */
  private void zonesAddUp() {
    assertThat(plan.has("zones")).isEqualTo(drawn.has(Extra.ZONES));
    if (!drawn.has(Extra.ZONES)) {
      return;
    }
    for (Map<String, String> zone : out.rows("zones")) {
      Map.of("add", "added", "close", "closed")
          .forEach(
              (file, count) ->
                  assertThat(out.rows(file))
                      .filteredOn(row -> row.get("zone").equals(zone.get("zone")))
                      .hasSize((int) Written.number(zone, count))
                      .allMatch(row -> drawn.isWestern(row) == zone.get("zone").equals("e0")));
    }
    double[] after = out.column("zones", "after");
    assertThat(figure(plan.get("value").asDouble()))
        .isBetween(
            (1 - SAMPLING / 100) * Doubles.min(after), (1 + SAMPLING / 100) * Doubles.max(after));
  }

  private List<Double> place(Map<String, String> row) {
    return drawn.ground().axes.stream().map(axis -> Written.number(row, axis)).toList();
  }

  private double distance(Map<String, String> one, Map<String, String> other) {
    CoordinateSystem system =
        drawn.ground() == Ground.DATELINE ? CoordinateSystem.LON_LAT : CoordinateSystem.PLANAR;
    return system.distance(Doubles.toArray(place(one)), Doubles.toArray(place(other)));
  }

  /** Returns the stations that are open after the first few closings. */
  private List<Map<String, String>> open(int closings) {
    List<String> closed =
        out.rows("close").stream().limit(closings).map(row -> row.get("name")).toList();
    return stations().stream().filter(station -> !closed.contains(station.get("station"))).toList();
  }

  private void mapsAgreeWithTheHeadline() {
    String headline = drawn.has(Extra.NO_VALUES) ? "relativeError" : "typicalError";
    agrees("error", "error-before", headline + "Before");
    agrees("error_after", "error-after", headline);
    // A chance is of today's values, and the share counts on those to come.
    if (drawn.has(Extra.THRESHOLD) && !drawn.has(Extra.UNMEASURED)) {
      double wrong =
          DoubleStream.of(out.column("map", "probability"))
              .map(p -> Math.min(p, 1 - p))
              .average()
              .orElseThrow();
      assertThat(wrong)
          .isCloseTo(plan.get("before").asDouble(), within(0.002 + wrong * SAMPLING / 100));
    }
  }

  private void agrees(String column, String layer, String headline) {
    double mapped = out.rootMeanSquare(column);
    // The maps of logarithms are carried back to the data's units, and their headline is not.
    if (!drawn.has(Extra.LOG)) {
      assertThat(mapped)
          .as(column)
          .isCloseTo(
              (drawn.has(Extra.NO_VALUES) ? 100 : 1) * plan.get(headline).asDouble(),
              withinPercentage(SAMPLING));
    }
    JsonNode shown =
        plan.at("/figures/" + (drawn.ground() == Ground.RIVER ? "curves/" : "maps/") + layer);
    if (drawn.ground() != Ground.SIMULATOR
        && (column.equals("error") || !out.rows("add").isEmpty() || drawn.closing() > 0)) {
      assertThat(
              Written.rootMeanSquare(shown.valueStream().mapToDouble(JsonNode::asDouble).toArray()))
          .as(layer)
          .isCloseTo(mapped, withinPercentage(SAMPLING));
    }
  }

  /** Has {@code compare} score the design that each row stands for, under the saved study. */
  private void rowsAreFreshScores() {
    List<Map<String, String>> added = out.rows("add");
    List<Map<String, String>> closed = out.rows("close");
    List<Double> figures = new ArrayList<>();
    List<String> lines =
        new ArrayList<>(
            List.of(
                TestFiles.read(out.folder().resolve("study.yaml"))
                    .replaceAll("(?m)^optimize:.*\\n(^ .*\\n)*", ""),
                "designs:"));
    BiConsumer<Map<String, String>, List<List<Map<String, String>>>> claim =
        (row, parts) -> {
          if (Double.isFinite(Written.number(row, "after"))) {
            lines.add(
                "  row%s: {points: %s}"
                    .formatted(
                        figures.size(),
                        parts.stream().flatMap(List::stream).map(this::place).toList()));
            figures.add(Written.number(row, "after"));
          }
        };
    IntStream.range(0, added.size())
        .forEach(k -> claim.accept(added.get(k), List.of(stations(), added.subList(0, k + 1))));
    IntStream.range(0, closed.size())
        .forEach(k -> claim.accept(closed.get(k), List.of(open(k + 1), added)));
    out.rows("spares")
        .forEach(spare -> claim.accept(spare, List.of(open(closed.size()), swapped(spare))));
    if (!figures.isEmpty()) {
      JsonNode designs =
          Cli.json(
                  "compare",
                  TestFiles.write(out.folder(), "rows.yaml", lines.toArray(String[]::new)))
              .get("designs");
      List<JsonNode> scored =
          designs
              .valueStream()
              .filter(design -> design.get("name").asText().startsWith("row"))
              .toList();
      assertThat(scored)
          .hasSameSizeAs(figures)
          .allSatisfy(
              design ->
                  assertThat(
                          figures.get(Integer.parseInt(design.get("name").asText().substring(3))))
                      .as(design.get("name").asText())
                      .isCloseTo(figure(design.get("value").asDouble()), withinPercentage(0.3)));
    }
  }
}
