package stakeout.study.internal.report;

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
import stakeout.study.internal.plot.Chart;
import stakeout.study.internal.plot.ColourScale;
import stakeout.study.internal.plot.Digits;
import stakeout.study.internal.plot.MapPicture;
import stakeout.study.internal.plot.Range;
import stakeout.study.internal.plot.Ruler;
import stakeout.study.internal.plot.Shading;

/** Pictures of the standard error that designs leave, all on one scale. */
public record ErrorPictures(Geography geography, Quantity quantity, Errors errors) {
  /** Returns the pictures of √MSPE on an interval or a box. */
  public static ErrorPictures on(Domain domain, Model model, Solvers solvers) {
    return new ErrorPictures(Geography.plain(domain), Quantity.UNNAMED, Errors.of(model, solvers));
  }

  /** Adds a picture for each of the first few designs. */
  public void addDesigns(Report report, String prefix, List<Design> designs) {
    addTo(report, prefix, Panel.ofFirst(designs));
  }

  /** Adds one picture for each panel, as PREFIX-NAME.svg, or says why there is none. */
  void addTo(Report report, String prefix, List<Panel> panels) {
    report.attempt(
        "The error",
        () -> {
          Domain domain = geography.domain();
          if (domain.dimension() == 1) {
            addCurves(report, prefix, panels);
          } else {
            int places = errors.affordablePlaces(designs(panels), 2000, 14_000);
            addMaps(report, prefix, panels, Canvas.over(domain, places));
          }
          if (geography.river().isPresent() && !errors.needsCovariates(1)) {
            addMaps(report, prefix + "-map", panels, Canvas.river(geography.river().get(), domain));
          }
          report.page().note(errors.explanation() + remarks(panels.size()));
        });
  }

  /** Adds the same for a trend whose covariates are known at these targets alone. */
  void addAt(Report report, String prefix, List<Panel> panels, List<Site> targets) {
    report.attempt(
        "The error",
        () -> {
          int places = errors.affordablePlaces(designs(panels), 2000, 14_000);
          if (geography.domain().dimension() == 1) {
            addCurves(report, prefix, panels, sorted(Sample.of(targets, places).stream()));
          } else {
            addMaps(report, prefix, panels, Canvas.points(targets, places));
          }
          report.page().note(errors.explanation() + " It is shown at the targets.");
        });
  }

  private void addMaps(Report report, String prefix, List<Panel> panels, Canvas canvas) {
    List<double[]> values = panels.stream().map(panel -> roots(panel, canvas.probes())).toList();
    ColourScale scale = ColourScale.covering(title(), range(values));
    Backdrop backdrop =
        new Backdrop(geography, panels.stream().flatMap(p -> p.groups().stream()).toList());
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      Shading shading = canvas.shading().apply(values.get(i));
      MapPicture map = backdrop.map(panel.title() + slice(), shading, scale, panel.groups());
      report.figure(prefix + "-" + panel.file(), map.transects(panel.transects()).draw(), "");
    }
  }

  private void addCurves(Report report, String prefix, List<Panel> panels) {
    Domain domain = geography.domain();
    int places = errors.affordablePlaces(designs(panels), 400, 1200);
    if (domain.isFinite()) {
      List<Site> points = domain.quadrature(places, List.of()).nodes();
      addCurves(report, prefix, panels, sorted(Sample.of(points, places).stream()));
      return;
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
    addCurves(report, prefix, panels, sorted(Stream.concat(even, cusps)));
  }

  private void addCurves(Report report, String prefix, List<Panel> panels, List<Site> probes) {
    double[] x = Canvas.coordinates(probes, 0);
    List<double[]> values = panels.stream().map(panel -> roots(panel, probes)).toList();
    Chart.Style style = x.length < 50 ? Chart.Style.POINTS : Chart.Style.LINE;
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      Chart chart = new Chart(panel.title(), geography.lineRuler(), Ruler.linear(title()));
      boolean follows = i == 1 && panels.size() == 2 && style == Chart.Style.LINE;
      if (follows) {
        chart.add(panels.get(0).file(), Chart.Style.REFERENCE, x, values.get(0));
      }
      chart.add(follows ? panel.file() : "", style, x, values.get(i));
      panel.groups().forEach(group -> chart.rug(group.marks(Site::coordinates)));
      report.figure(
          prefix + "-" + panel.file(), chart.reaching(0, range(values).high()).draw(), "");
    }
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

  private static List<Site> sorted(Stream<Site> sites) {
    return sites.distinct().sorted(Comparator.comparingDouble(site -> site.coordinate(0))).toList();
  }

  private static List<Design> designs(List<Panel> panels) {
    return panels.stream().map(Panel::design).toList();
  }

  private static Range range(List<double[]> values) {
    return values.stream().map(Range::of).reduce(Range.EMPTY, Range::union);
  }
}
