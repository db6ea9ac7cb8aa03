package stakeout.study.internal.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.designs.Domains;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.kernels.Kernels;
import stakeout.kernels.StreamKernels;
import stakeout.study.internal.spec.DomainSpec;

/** A branching stream network. Sites are places on its edges. */
record Streams(
    StreamNetwork network,
    Optional<Domain> domain,
    MapFrame frame,
    Snapper snapper,
    boolean fromTopology)
    implements OnMap {

  static Streams read(DomainSpec.NetworkSpec spec, GroundInputs inputs) {
    Shapes shapes = Shapes.read(spec.file(), ShapeKind.LINES, inputs);
    Optional<String> additive = spec.additive();
    List<StreamNetwork.Edge> edges = new ArrayList<>();
    for (Feature line : shapes.require(shapes.file().lines(), "lines")) {
      StreamNetwork.Edge edge =
          new StreamNetwork.Edge(
              id(line), Shapes.vertices(line.geometry()), OptionalDouble.empty());
      edges.add(additive.map(name -> edge.withAdditive(line.number(name))).orElse(edge));
    }
    StreamNetwork network = shapes.naming(() -> StreamNetwork.of(edges, shapes.frame().system()));
    inputs.run().warn(network.warnings());
    Domain streams = Domains.network(network);
    MapFrame frame = shapes.frame().centredOn(streams);
    List<Site> vertices =
        network.edges().stream().flatMap(edge -> edge.vertices().stream()).toList();
    Snapper snapper =
        new Snapper(
            frame,
            vertices,
            spec.snap(),
            place -> Site.at(streams.nearest(place)),
            Site::coordinates);
    Streams whole = new Streams(network, Optional.of(streams), frame, snapper, additive.isEmpty());
    return new Inside(new MapFiles(inputs, whole))
        .streams(network)
        .map(part -> new Streams(network, Optional.of(part), frame, snapper, additive.isEmpty()))
        .orElse(whole);
  }

  private static String id(Feature edge) {
    return Stream.of("id", "rid", "edge", "edge_id", "comid", "fid", "name")
        .flatMap(name -> edge.text(name).stream())
        .findFirst()
        .or(edge::id)
        .map(Spelling::shown)
        .orElse("number " + edge.number());
  }

  @Override
  public Located locate(Table table) {
    return snapper.locate(table);
  }

  @Override
  public Site site(double[] written) {
    return snapper.site(written, "the point " + Site.at(written));
  }

  @Override
  public double[] userCoordinates(Site site) {
    return snapper.written(site);
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(snapper.notes());
    if (fromTopology) {
      notes.add(
          "Each edge is weighted by the number of sources above it; `additive` names a column"
              + " instead.");
    }
    notes.addAll(frame.notes());
    return notes;
  }

  @Override
  public List<KernelFamily> families() {
    return StreamKernels.families(network);
  }

  /** The value may travel over the land, with the flow, or against it. */
  @Override
  public Kernel assumedKernel(double range) {
    // Streams wind, so the same places are further apart along them.
    double theta = 1 / (2 * range);
    return Kernels.sum(
        OnMap.super.assumedKernel(range),
        StreamKernels.tailUp(network, StreamKernels.Shape.EXPONENTIAL, theta),
        StreamKernels.tailDown(network, StreamKernels.Shape.EXPONENTIAL, theta));
  }

  @Override
  public GroundMenu menu() {
    return GroundMenu.onStreams();
  }

  @Override
  public boolean isArea() {
    return false;
  }
}
