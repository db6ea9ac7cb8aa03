package stakeout.study.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.FullSize;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.exhibit.ShownDesign;
import stakeout.study.internal.ground.Grounds;

/** Computes the standard error that designs leave, where their pictures need it. */
public record ErrorMaps(
    Geography geography, Quantity quantity, PriorErrors errors, Optional<FullSize.Grid> grid) {
  /** For √MSPE on an interval or a box. */
  public static ErrorMaps on(Domain domain, Model model, Solvers solvers) {
    return new ErrorMaps(
        Evidence.geography(Grounds.plain(domain), domain),
        Quantity.UNNAMED,
        PriorErrors.of(model, solvers),
        Optional.empty());
  }

  /** Returns each design's error over the whole domain. */
  public Exhibit everywhere(String heading, String name, List<ShownDesign> shown) {
    Domain domain = geography.domain();
    List<Canvas> canvases = new ArrayList<>();
    canvases.add(
        domain.dimension() == 1
            ? along(shown)
            : Canvas.over(geography, places(shown, 2000, Canvas.USUAL_PROBES)));
    if (geography.river().isPresent() && !errors.needsCovariates(1)) {
      canvases.add(Canvas.river(geography.river().get(), domain));
    }
    return computed(heading, name, remarks(shown.size()), shown, canvases);
  }

  /** Returns the same for a trend whose covariates are known at these targets alone. */
  Exhibit at(String heading, String name, List<ShownDesign> shown, List<Site> targets) {
    int places = places(shown, 2000, Canvas.USUAL_PROBES);
    Canvas canvas =
        geography.domain().dimension() == 1
            ? Canvas.line(targets, places)
            : Canvas.points(targets, places);
    return computed(heading, name, " It is shown at the targets.", shown, List.of(canvas));
  }

  private Exhibit computed(
      String heading, String name, String remark, List<ShownDesign> shown, List<Canvas> canvases) {
    List<Exhibit.ErrorSample> samples = new ArrayList<>();
    for (Canvas canvas : canvases) {
      samples.add(
          new Exhibit.ErrorSample(
              canvas, shown.stream().map(one -> roots(one.design(), canvas.probes())).toList()));
    }
    String title =
        quantity.name().isEmpty()
            ? "standard error, √" + errors.name()
            : quantity.title("standard error");
    String words = errors.explanation() + remark;
    return new Exhibit.Errors(
        heading,
        name,
        words,
        geography,
        title,
        quantity.unit(),
        shown,
        samples,
        grid.map(cells -> new FullSize(cells, sites -> layers(shown, sites))));
  }

  private List<Exhibit.Layer> layers(List<ShownDesign> shown, List<Site> sites) {
    return shown.stream()
        .map(
            one ->
                new Exhibit.Layer(
                    Exhibit.Theme.ERROR_NOW,
                    one.file(),
                    quantity.unit(),
                    roots(one.design(), sites)))
        .toList();
  }

  private Canvas along(List<ShownDesign> shown) {
    Domain domain = geography.domain();
    int places = places(shown, 400, 1200);
    if (domain.isFinite()) {
      return Canvas.line(domain.quadrature(places, List.of()).nodes(), places);
    }
    // The error has a cusp at each site, which an even grid would cut off.
    Stream<Site> cusps =
        shown.stream()
            .flatMap(one -> one.groups().stream())
            .filter(group -> group.sites().size() <= places / 2)
            .flatMap(group -> group.sites().stream());
    return Canvas.line(geography, places, cusps);
  }

  private int places(List<ShownDesign> shown, int least, int most) {
    return errors.affordablePlaces(shown.stream().map(ShownDesign::design).toList(), least, most);
  }

  private double[] roots(Design design, List<Site> sites) {
    return Arrays.stream(errors.at(design, SiteErrors.values(sites))).map(Math::sqrt).toArray();
  }

  private String remarks(int designs) {
    Domain domain = geography.domain();
    return (designs > 1 ? " The pictures share one scale." : "")
        + (domain.dimension() <= 2
            ? ""
            : domain.isFinite()
                ? " Targets and sites are drawn by their first two coordinates."
                : " Sites are drawn by their first two coordinates, so most lie off the slice.");
  }
}
