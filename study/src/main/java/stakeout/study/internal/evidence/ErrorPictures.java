package stakeout.study.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.criteria.SiteErrors;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.page.Canvas;
import stakeout.report.internal.shared.page.CurveFigure;
import stakeout.report.internal.shared.page.Figure;
import stakeout.report.internal.shared.page.Geography;
import stakeout.report.internal.shared.page.MapFigure;
import stakeout.report.internal.shared.page.Pane;
import stakeout.report.internal.shared.page.Panel;
import stakeout.report.internal.shared.page.Plate;
import stakeout.report.internal.shared.page.Thinning;
import stakeout.report.internal.shared.plot.ColourScale;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.web.Page;

/** Computes the standard error that designs leave, where their pictures need it. */
public record ErrorPictures(Geography geography, Quantity quantity, PriorErrors errors) {
  /** Returns the pictures of √MSPE on an interval or a box. */
  public static ErrorPictures on(Domain domain, Model model, Solvers solvers) {
    return new ErrorPictures(
        Evidence.plain(domain), Quantity.UNNAMED, PriorErrors.of(model, solvers));
  }

  /** Returns one picture for each panel, over the whole domain. */
  public Plate everywhere(String heading, String name, List<Panel> panels) {
    Domain domain = geography.domain();
    List<Figure> figures = new ArrayList<>();
    figures.add(
        domain.dimension() == 1
            ? curves(name, panels, along(panels))
            : maps(
                name,
                panels,
                Canvas.over(
                    geography,
                    errors.affordablePlaces(designs(panels), 2000, Canvas.USUAL_PROBES))));
    if (geography.river().isPresent() && !errors.needsCovariates(1)) {
      figures.add(maps(name + "-map", panels, Canvas.river(geography.river().get(), domain)));
    }
    return new Plate(
        Page.Part.DECISION, heading, figures, errors.explanation() + remarks(panels.size()));
  }

  /** Returns the same for a trend whose covariates are known at these targets alone. */
  Plate at(String heading, String name, List<Panel> panels, List<Site> targets) {
    int places = errors.affordablePlaces(designs(panels), 2000, Canvas.USUAL_PROBES);
    Figure figure =
        geography.domain().dimension() == 1
            ? curves(name, panels, sorted(Thinning.of(targets, places).stream()))
            : maps(name, panels, Canvas.points(targets, places));
    return new Plate(
        Page.Part.DECISION,
        heading,
        List.of(figure),
        errors.explanation() + " It is shown at the targets.");
  }

  private Figure maps(String name, List<Panel> panels, Canvas canvas) {
    return new MapFigure(name, geography, canvas, panes(name, panels, canvas.probes()), List.of());
  }

  private Figure curves(String name, List<Panel> panels, List<Site> probes) {
    return new CurveFigure(name, geography, probes, panes(name, panels, probes));
  }

  private List<Pane> panes(String name, List<Panel> panels, List<Site> probes) {
    List<double[]> layers = panels.stream().map(panel -> roots(panel, probes)).toList();
    ColourScale scale =
        ColourScale.covering(
            title(), layers.stream().map(Range::of).reduce(Range.EMPTY, Range::union));
    List<Pane> panes = new ArrayList<>();
    for (Panel panel : panels) {
      Exhibit.Theme theme =
          panel.file().equals("after") ? Exhibit.Theme.ERROR_AFTER : Exhibit.Theme.ERROR_NOW;
      panes.add(
          new Pane(
              name + "-" + panel.file(),
              "Error: " + panel.file(),
              panel.title() + slice(),
              theme,
              scale,
              quantity.unit(),
              panel.groups(),
              panel.transects(),
              layers.get(panes.size())));
    }
    return panes;
  }

  private List<Site> along(List<Panel> panels) {
    Domain domain = geography.domain();
    int places = errors.affordablePlaces(designs(panels), 400, 1200);
    if (domain.isFinite()) {
      return sorted(Thinning.of(domain.quadrature(places, List.of()).nodes(), places).stream());
    }
    Range line = new Range(domain.lower(0), domain.upper(0));
    Stream<Site> even =
        IntStream.range(0, places).mapToObj(i -> Site.at(line.at(i / (places - 1.0))));
    // The error has a cusp at each site, which an even grid would cut off.
    Stream<Site> cusps =
        panels.stream()
            .flatMap(panel -> panel.groups().stream())
            .filter(group -> group.sites().size() <= places / 2)
            .flatMap(group -> group.sites().stream())
            .filter(site -> line.contains(site.coordinate(0)));
    return sorted(Stream.concat(even, cusps));
  }

  private double[] roots(Panel panel, List<Site> probes) {
    return Arrays.stream(errors.at(panel.design(), SiteErrors.values(probes)))
        .map(Math::sqrt)
        .toArray();
  }

  private String title() {
    return quantity.name().isEmpty()
        ? "standard error, √" + errors.name()
        : quantity.title("standard error");
  }

  /** Returns the words that say where a box of more than two dimensions is cut. */
  private String slice() {
    Domain domain = geography.domain();
    if (domain.dimension() <= 2 || domain.isFinite()) {
      return "";
    }
    double[] middle = Canvas.middle(domain);
    return domain.dimension() > 5
        ? ", slice through the centre"
        : IntStream.range(2, middle.length)
            .mapToObj(axis -> geography.axisName(axis) + " = " + Digits.of(middle[axis], 4))
            .collect(Collectors.joining(", ", ", slice at ", ""));
  }

  private String remarks(int panels) {
    Domain domain = geography.domain();
    return (panels > 1 ? " The pictures share one scale." : "")
        + (domain.dimension() <= 2
            ? ""
            : domain.isFinite()
                ? " Targets and sites are drawn by their first two coordinates."
                : " Sites are drawn by their first two coordinates, so most lie off the slice.");
  }

  static List<Site> sorted(Stream<Site> sites) {
    return sites.distinct().sorted(Comparator.comparingDouble(site -> site.coordinate(0))).toList();
  }

  private static List<Design> designs(List<Panel> panels) {
    return panels.stream().map(Panel::design).toList();
  }
}
