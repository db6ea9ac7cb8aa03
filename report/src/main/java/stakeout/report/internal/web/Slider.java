package stakeout.report.internal.web;

import java.util.ArrayList;
import java.util.List;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.svg.Markup;

/**
 * A plan's headline figures, and the slider over its changes that moves them.
 *
 * @param stations how many there are before any change
 * @param noun what they are called, such as "station" or "run"
 */
public record Slider(Exhibit.Decision decision, int stations, String noun) {
  /** The wording once some of the changes are made. */
  record Stage(String said, String figure, String sites, String change) {}

  static String figure(Exhibit.Decision decision, double value) {
    return Double.isFinite(value) ? Digits.withUnit(value, decision.unit()) : "–";
  }

  static String change(double from, double to) {
    return !Double.isFinite(to / from) ? "–" : to == from ? "the same" : Digits.change(to / from);
  }

  /** Returns the markup. Without the script it shows the whole plan, and no slider. */
  public String html() {
    int count = decision.moves().size();
    int closed = (int) decision.moves().stream().filter(Exhibit.Move::closes).count();
    Stage whole = stage(count, closed);
    String measure = Markup.escape(decision.measure());
    return """
    <div class="headlines">
    <div><span>%s now</span><strong>%s</strong><small>%s</small></div>
    <div><span>With the plan</span><strong data-live="figure">%s</strong><small data-live="sites">%s</small></div>
    <div><span>Change</span><strong data-live="change">%s</strong><small data-live="said">%s</small></div>
    </div>
    <label class="slider live" hidden><span>How many %9$s</span>
    <input id="count" type="range" min="0" max="%8$s" value="%8$s" autocomplete="off"></label>
    """
            .formatted(
                measure,
                Markup.escape(figure(decision, decision.before())),
                Digits.count(stations, noun)
                    + decision
                        .range()
                        .map(range -> "; 90% range " + Markup.escape(range))
                        .orElse(""),
                Markup.escape(whole.figure()),
                whole.sites(),
                whole.change(),
                whole.said(),
                count,
                closed == 0 ? "to add" : closed == count ? "to close" : "changes to make")
        + Embedded.element("slider-data", stages());
  }

  private List<Stage> stages() {
    List<Stage> stages = new ArrayList<>();
    for (int made = 0, closed = 0; made <= decision.moves().size(); made++) {
      closed += made > 0 && decision.moves().get(made - 1).closes() ? 1 : 0;
      stages.add(stage(made, closed));
    }
    return stages;
  }

  private Stage stage(int made, int closed) {
    int added = made - closed;
    double value = decision.after(made);
    String adding = Digits.count(added, noun) + " added";
    String closing = Digits.count(closed, "station") + " closed";
    String said =
        made == 0
            ? "no change"
            : closed == 0 ? adding : added == 0 ? closing : adding + ", " + closing;
    return new Stage(
        said,
        figure(decision, value),
        Digits.count((long) stations + added - closed, noun),
        change(decision.before(), value));
  }
}
