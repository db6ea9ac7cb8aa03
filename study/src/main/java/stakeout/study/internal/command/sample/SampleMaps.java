package stakeout.study.internal.command.sample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.internal.shared.sampling.Traits;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.study.internal.evidence.ZoneOutlines;
import stakeout.study.internal.sample.Frame;
import stakeout.study.internal.sample.Place;
import stakeout.study.internal.sample.ZoneSampler;

/** A sample's sites on maps of its chances and of its covariates. */
record SampleMaps(Sample sample) {
  private static final int MOST_COVARIATES = 4;
  private static final int CURVE_POINTS = 400;

  List<Exhibit> exhibits(Geography geography) {
    Frame frame = sample.frame();
    Canvas canvas = canvas(geography);
    List<Place> probes = canvas.probes().stream().map(frame::placeAt).toList();
    Map<String, ZoneSampler> zones = new HashMap<>();
    sample.zones().forEach(zone -> zones.put(zone.stratum().name(), zone));
    double[] inclusion =
        Vectors.of(
            probes.size(),
            i -> {
              Site site = probes.get(i).site();
              ZoneSampler zone = frame.holds(site) ? zones.get(frame.zones().nameAt(site)) : null;
              return zone == null ? Double.NaN : zone.inclusion(probes.get(i).weight());
            });
    List<Exhibit.Layer> layers = new ArrayList<>();
    layers.add(new Exhibit.Layer(Exhibit.Theme.INCLUSION, "inclusion", sample.unit(), inclusion));
    List<Traits.Known> known = frame.covariatesAt(probes);
    IntStream.range(0, known.size())
        .filter(k -> !known.get(k).classes())
        .limit(MOST_COVARIATES)
        .forEach(
            k ->
                layers.add(
                    new Exhibit.Layer(
                        Exhibit.Theme.COVARIATE,
                        frame.covariateNames().get(k),
                        "",
                        known.get(k).values())));
    List<Exhibit.Move> moves =
        sample.sites().stream()
            .map(entry -> new Exhibit.Move(entry.site(), false, Double.NaN, List.of()))
            .toList();
    List<Exhibit> exhibits = new ArrayList<>();
    exhibits.add(new Exhibit.Decision("", "", Double.NaN, moves, Optional.empty()));
    exhibits.add(new Exhibit.Maps(geography, canvas, layers, Optional.empty()));
    frame.excluded().map(Exhibit.Excluded::new).ifPresent(exhibits::add);
    ZoneOutlines.of(frame.zones(), frame.ground()).ifPresent(exhibits::add);
    return exhibits;
  }

  private static Canvas canvas(Geography geography) {
    Domain domain = geography.domain();
    if (domain.dimension() > 1) {
      return Canvas.over(geography, Canvas.USUAL_PROBES);
    }
    if (domain.isFinite()) {
      Canvas line = Canvas.line(domain.quadrature(0, List.of()).nodes(), CURVE_POINTS);
      return geography.river().map(line::along).orElse(line);
    }
    return geography
        .river()
        .map(river -> Canvas.river(river, domain))
        .orElseGet(() -> Canvas.line(geography, CURVE_POINTS, Stream.of()));
  }
}
