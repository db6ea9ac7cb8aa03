package stakeout.study.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.geodata.internal.shared.table.Coordinates;

/** The section {@code domain}. */
public record DomainSpec(
    Source source,
    Optional<Span> interval,
    Optional<BoxSpec> box,
    Optional<PointsSpec> points,
    Optional<FileSpec> polygon,
    Optional<RiverSpec> river,
    Optional<NetworkSpec> network,
    Optional<StudySpec.From> hull,
    Optional<Coordinates> coordinates)
    implements Section<DomainSpec> {
  public static final DomainSpec HULL =
      Section.of(DomainSpec.class).give(DomainSpec::hull, StudySpec.From.DATA);

  public DomainSpec {
    source.requireOne("interval", "box", "points", "polygon", "river", "network", "hull");
  }

  /** A side for each axis, in their order or by the names of a simulator's inputs. */
  public record BoxSpec(
      Source source, @Bare @OneOrMore List<Span> sides, @Inline Map<String, Span> named)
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
      @Inline @Shorthand FileSpec file,
      Optional<String> distance,
      Optional<Double> snap)
      implements Section<RiverSpec> {}

  /** The edges of a stream network. */
  public record NetworkSpec(
      Source source,
      @Inline @Shorthand FileSpec file,
      Optional<String> additive,
      Optional<Double> snap)
      implements Section<NetworkSpec> {}
}
