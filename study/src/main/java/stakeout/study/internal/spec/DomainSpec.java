package stakeout.study.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.study.internal.shared.Flag;

/**
 * The section {@code domain}.
 *
 * @param within polygons, outside which the points or the streams are not mapped
 */
public record DomainSpec(
    Source source,
    Optional<Span> interval,
    Optional<BoxSpec> box,
    Optional<PointsSpec> points,
    @Flag(
            name = "region",
            label = "FILE",
            help =
                "The polygons to be mapped, or the --targets or --network inside them; with"
                    + " --river, its line. By default the ground that the stations cover; hull is"
                    + " their convex hull.")
        Optional<FileSpec> polygon,
    Optional<RiverSpec> river,
    Optional<NetworkSpec> network,
    Optional<FileSpec> within,
    Optional<StudySpec.From> hull,
    Optional<StudySpec.From> outline,
    @OneOrMore List<String> whole,
    Optional<Coordinates> coordinates)
    implements Section<DomainSpec> {
  public static final DomainSpec HULL =
      Section.of(DomainSpec.class).give(DomainSpec::hull, StudySpec.From.DATA);
  public static final DomainSpec OUTLINE =
      Section.of(DomainSpec.class).give(DomainSpec::outline, StudySpec.From.DATA);

  public DomainSpec {
    source.requireOne(
        "interval", "box", "points", "polygon", "river", "network", "hull", "outline");
    if (source.file() != null
        && within.isPresent()
        && network.isEmpty()
        && points.flatMap(PointsSpec::file).isEmpty()) {
      throw source
          .of("within")
          .error("`within` narrows a `network` or a file of `points`; remove it");
    }
  }

  /** Tells whether the stations themselves make the region. */
  public boolean isAroundStations() {
    return hull.or(() -> outline).isPresent();
  }

  /** A side for each axis, in their order or by the names of a simulator's inputs. */
  public record BoxSpec(
      Source source,
      @Bare @OneOrMore List<Span> sides,
      @Flag(
              name = "bounds",
              label = "NAME=FROM:TO",
              repeatable = true,
              help = "The limits of an input; by default those of the runs so far. Repeatable.")
          @Inline
          Map<String, Span> named)
      implements Section<BoxSpec> {
    public BoxSpec {
      if (sides.isEmpty() && named.isEmpty()) {
        throw source.expected("a pair [from, to] for each axis");
      }
    }
  }

  /** Places that are listed, or in a file. */
  public record PointsSpec(
      Source source,
      @Bare List<Tuple> list,
      @Inline @Shorthand Optional<FileSpec> file,
      Optional<String> weight)
      implements Section<PointsSpec> {}

  /** A line, or stations in their order. */
  public record RiverSpec(
      Source source,
      @Flag(
              name = "river",
              help = "The stations lie along one river, in order or by a distance column.")
          @Inline
          @Shorthand
          FileSpec file,
      Optional<String> distance,
      Optional<Double> snap)
      implements Section<RiverSpec> {}

  /** The edges of a stream network. */
  public record NetworkSpec(
      Source source,
      @Flag(
              name = "network",
              label = "FILE",
              help = "The edges of a stream network, drawn downstream.")
          @Inline
          @Shorthand
          FileSpec file,
      @Flag(label = "COLUMN", help = "The edges' additive function, such as the area drained.")
          Optional<String> additive,
      @Flag(label = "DISTANCE", help = "How far a station may lie from a stream.")
          Optional<Double> snap)
      implements Section<NetworkSpec> {}
}
