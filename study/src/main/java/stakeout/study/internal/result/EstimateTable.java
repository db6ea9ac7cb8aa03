package stakeout.study.internal.result;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.internal.shared.Checks;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.page.Page;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Estimate;
import stakeout.study.internal.estimate.Reported;
import stakeout.study.internal.ground.Extent;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.StudySpec;

/**
 * Estimates in words, tables, pictures and JSON.
 *
 * @param level the chance that an interval holds the truth
 */
public record EstimateTable(List<Reported> figures, double level, Optional<Double> threshold) {
  private static final double ROUND_OFF = 1e-7;
  private static final int MOST_DRAWN = 60;

  public static EstimateTable of(List<Reported> figures, StudySpec study) {
    return new EstimateTable(figures, EstimateSpec.levelOf(study), study.threshold());
  }

  private boolean any(Function<Estimate, String> label) {
    return figures.stream().anyMatch(figure -> !label.apply(figure.estimate()).isEmpty());
  }

  private boolean hasSeveralNames() {
    return figures.stream().map(figure -> figure.estimate().name()).distinct().count() > 1;
  }

  private boolean hasAPlan() {
    return figures.stream().anyMatch(figure -> !Double.isNaN(figure.widthAfter()));
  }

  /** Tells whether there is more than one row for a quantity. */
  public boolean isDivided() {
    return any(Estimate::group) || any(Estimate::zone) || hasSeveralNames();
  }

  private String interval() {
    return Digits.of(100 * level, 4) + "% interval";
  }

  /** Returns the table, whose file has the numbers whole. */
  public Listing listing() {
    Rows<Reported> shown = Rows.of(figures);
    if (any(Estimate::group)) {
      shown.text("group", "group", figure -> figure.estimate().group());
    }
    if (any(Estimate::zone)) {
      shown.text("zone", "zone", figure -> zone(figure.estimate()));
    }
    if (hasSeveralNames()) {
      shown.text("name", "value", figure -> figure.estimate().name());
    }
    shown
        .text("quantity", "quantity", this::quantity)
        .text("value", "estimate", figure -> withUnit(figure, figure.estimate().value()))
        .text("interval", interval(), EstimateTable::ends);
    if (hasAPlan()) {
      shown
          .text("width", "width now", figure -> width(figure, figure.width()))
          .text("widthAfter", "with the plan", figure -> width(figure, figure.widthAfter()));
    }
    return new Listing("estimates", "The estimates", whole(), shown.sheet());
  }

  private Sheet whole() {
    Rows<Reported> rows =
        Rows.of(figures)
            .text("group", "", figure -> figure.estimate().group())
            .text("zone", "", figure -> figure.estimate().zone())
            .text("name", "", figure -> figure.estimate().name())
            .text("quantity", "", figure -> Property.word(figure.estimate().quantity()))
            .number("value", "", figure -> figure.estimate().value())
            .number("low", "", figure -> figure.estimate().low())
            .number("high", "", figure -> figure.estimate().high())
            .text("basis", "", figure -> Property.word(figure.estimate().basis()))
            .text("unit", "", Reported::unit);
    return hasAPlan()
        ? rows.number("width", "", Reported::width)
            .number("widthAfter", "", Reported::widthAfter)
            .sheet()
        : rows.sheet();
  }

  private static String zone(Estimate estimate) {
    return estimate.zone().isEmpty() ? "(all)" : estimate.zone();
  }

  private String quantity(Reported figure) {
    String above = " above " + threshold.map(Checks::show).orElse("");
    return switch (figure.estimate().quantity()) {
      case MEAN -> "mean";
      case TOTAL -> "total";
      case SHARE -> "share" + above;
      case AREA -> figure.extent().map(Extent::noun).orElse("area") + above;
    };
  }

  private static boolean isShare(Reported figure) {
    return figure.estimate().quantity() == Estimate.Quantity.SHARE;
  }

  /** Rounds to the second digit of the interval's width, since it supports no more. */
  private static String number(Reported figure, double value) {
    double factor = isShare(figure) ? 100 : 1;
    if (!Double.isFinite(value) || isCertain(figure)) {
      return Digits.of(factor * value, Field.USUAL_DIGITS);
    }
    int decimals = 1 - (int) Math.floor(Math.log10(factor * figure.width()));
    BigDecimal kept = BigDecimal.valueOf(factor * value).setScale(decimals, RoundingMode.HALF_EVEN);
    return kept.signum() == 0 ? "0" : Digits.rounded(kept.doubleValue(), kept.precision());
  }

  private static boolean isCertain(Reported figure) {
    return figure.width() <= ROUND_OFF * Math.abs(figure.estimate().value());
  }

  private static String withUnit(Reported figure, double value) {
    return number(figure, value)
        + (isShare(figure) ? "%" : figure.unit().isEmpty() ? "" : " " + figure.unit());
  }

  private static String width(Reported figure, double width) {
    return isShare(figure)
        ? Digits.withUnit(100 * width, "points")
        : Digits.rounded(width, Digits.SUPPORTED);
  }

  private static String ends(Reported figure) {
    String mark = isShare(figure) ? "%" : "";
    return number(figure, figure.estimate().low())
        + mark
        + " to "
        + number(figure, figure.estimate().high())
        + mark;
  }

  /** Returns the means and shares of the whole ground, unless there are several groups. */
  private Stream<Reported> leading() {
    return any(Estimate::group)
        ? Stream.of()
        : figures.stream()
            .filter(figure -> figure.estimate().zone().isEmpty())
            .filter(
                figure ->
                    isShare(figure) || figure.estimate().quantity() == Estimate.Quantity.MEAN);
  }

  /** Returns a sentence on each of those. */
  public List<String> sentences() {
    return leading().map(this::sentence).toList();
  }

  private String sentence(Reported figure) {
    Estimate estimate = figure.estimate();
    String ground = figure.extent().orElse(Extent.UNKNOWN).name();
    String subject =
        isShare(figure)
            ? "The share of %s where %s is above %s"
                .formatted(ground, estimate.name(), Checks.show(threshold.orElseThrow()))
            : "The mean of %s over %s".formatted(estimate.name(), ground);
    String change =
        !isCertain(figure) && !Double.isNaN(figure.widthAfter())
            ? "; with the plan it should be "
                + Digits.change(figure.widthAfter() / figure.width(), "narrower", "wider")
            : "";
    return "%s is %s, with a %s from %s%s."
        .formatted(subject, withUnit(figure, estimate.value()), interval(), ends(figure), change);
  }

  public List<Page.Headline> headlines() {
    return leading()
        .map(
            figure ->
                new Page.Headline(
                    title(figure),
                    withUnit(figure, figure.estimate().value()),
                    interval() + " " + ends(figure)))
        .toList();
  }

  private String title(Reported figure) {
    String name = figure.estimate().name();
    return isShare(figure)
        ? "Share with %s above %s".formatted(name, Checks.show(threshold.orElseThrow()))
        : "Mean of " + name;
  }

  /** Returns a picture of each value's means, and of its shares, across the groups and zones. */
  public List<Exhibit> exhibits() {
    Map<String, List<Reported>> byTitle =
        figures.stream()
            .filter(
                figure -> isShare(figure) || figure.estimate().quantity() == Estimate.Quantity.MEAN)
            .collect(Collectors.groupingBy(this::title, LinkedHashMap::new, Collectors.toList()));
    return byTitle.values().stream()
        .filter(rows -> rows.size() > 1 && rows.size() <= MOST_DRAWN)
        .<Exhibit>map(this::exhibit)
        .toList();
  }

  private Exhibit exhibit(List<Reported> rows) {
    Reported first = rows.get(0);
    double factor = isShare(first) ? 100 : 1;
    List<Exhibit.Interval> intervals =
        rows.stream()
            .map(Reported::estimate)
            .map(
                one ->
                    new Exhibit.Interval(
                        (one.group() + (any(Estimate::zone) ? " " + zone(one) : "")).strip(),
                        factor * one.value(),
                        factor * one.low(),
                        factor * one.high()))
            .toList();
    Quantity axis =
        isShare(first)
            ? new Quantity("share", "%")
            : new Quantity(first.estimate().name(), first.unit());
    return new Exhibit.Intervals(title(first), axis, interval(), intervals);
  }

  public void writeFields(Json json) {
    Sheet sheet = whole();
    json.number("level", level);
    json.objects(
        "estimates",
        sheet.rows(),
        row -> {
          for (Field field : sheet.fields()) {
            if (field instanceof Field.Text text && text.value().apply(row).isEmpty()) {
              json.nothing(field.key());
            } else {
              json.cell(field, row);
            }
          }
        });
  }
}
