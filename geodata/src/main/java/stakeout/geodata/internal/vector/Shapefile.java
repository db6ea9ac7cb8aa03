package stakeout.geodata.internal.vector;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.index.strtree.STRtree;
import stakeout.core.InputException;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.vector.Attribute;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;

/**
 * Reads an ESRI shapefile: the shapes, and the attributes and the system in the files beside it.
 */
public final class Shapefile {
  /** The first bytes of a .shp, and of its index. */
  public static final String MAGIC = "\0\0'\n";

  private static final int HEADER = 100;
  private static final int TYPE_AT = 32;
  private static final int BOX = 32;
  private static final int MULTIPATCH = 31;

  private Shapefile() {}

  public static ShapeKind kind(DataFile file) throws IOException {
    String head = file.head();
    return switch (head.length() > TYPE_AT ? head.charAt(TYPE_AT) % 10 : 0) {
      case 1, 8 -> ShapeKind.POINTS;
      case 3 -> ShapeKind.LINES;
      case 5 -> ShapeKind.POLYGONS;
      default -> ShapeKind.ANY;
    };
  }

  public static VectorLayer read(DataFile file, @Nullable Charset encoding) throws IOException {
    List<Geometry> shapes = shapes(file);
    List<String> warnings = new ArrayList<>();
    Optional<DataFile> dbf = file.beside("dbf");
    List<Optional<Map<String, Attribute>>> records =
        dbf.isPresent()
            ? DbaseFile.read(dbf.get(), encoding, warnings)
            : Collections.nCopies(shapes.size(), Optional.of(Map.of()));
    if (dbf.isEmpty()) {
      warnings.add(
          file
              + " has no .dbf beside it, so its shapes have no attributes; copy all the files of"
              + " its name");
    } else if (records.size() != shapes.size()) {
      throw file.damaged(
          "it has " + shapes.size() + " shapes, but its .dbf has " + records.size() + " rows");
    }
    String source = file.toString();
    List<Feature> features = new ArrayList<>();
    for (int i = 0; i < shapes.size(); i++) {
      if (records.get(i).isPresent()) {
        features.add(new Feature(source, i + 1, 0, shapes.get(i), records.get(i).get()));
      }
    }
    return new VectorLayer(source, features, Crs.beside(file), warnings);
  }

  private static List<Geometry> shapes(DataFile file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(file.bytes());
    long declared = bytes.limit() < HEADER ? HEADER : 2 * Integer.toUnsignedLong(bytes.getInt(24));
    if (declared > bytes.limit()) {
      throw file.damaged("it is cut off");
    }
    List<Geometry> shapes = new ArrayList<>();
    try {
      for (int at = HEADER; at < declared; ) {
        Limits.check(file, shapes.size() + 1L, Limits.ROWS, "features");
        int length = Math.multiplyExact(2, bytes.getInt(at + 4));
        shapes.add(shape(bytes.slice(at + 8, length).order(ByteOrder.LITTLE_ENDIAN), file));
        at += 8 + length;
      }
    } catch (InputException e) {
      throw e;
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw file.damaged("shape " + (shapes.size() + 1) + " makes no sense");
    }
    return shapes;
  }

  /** The types with heights and measures are 10 and 20 more, and have those after the places. */
  private static Geometry shape(ByteBuffer record, DataFile file) {
    int type = record.getInt();
    if (type == MULTIPATCH) {
      throw new InputException(
          file + " holds 3D surfaces (multipatches); export their footprints as polygons");
    }
    if (type == 0) {
      return Nest.FACTORY.createGeometryCollection();
    }
    if (type % 10 == 1) {
      // Some programs write a point without a place as the lowest number there is.
      return record.getDouble(4) > -1e38
          ? Nest.FACTORY.createPoint(corners(record, 1)[0])
          : Nest.FACTORY.createPoint();
    }
    record.position(4 + BOX);
    return switch (type % 10) {
      case 8 -> Nest.FACTORY.createMultiPointFromCoords(corners(record, record.getInt()));
      case 3 ->
          Nest.FACTORY.buildGeometry(
              parts(record).stream()
                  .filter(part -> part.length > 1)
                  .map(Nest.FACTORY::createLineString)
                  .toList());
      case 5 ->
          polygons(
              parts(record).stream().filter(part -> part.length > 3).map(Nest::closed).toList());
      default -> throw new IllegalArgumentException("type " + type);
    };
  }

  private static List<Coordinate[]> parts(ByteBuffer record) {
    int parts = record.getInt();
    int count = record.getInt();
    int starts = record.position();
    record.position(Math.addExact(starts, Math.multiplyExact(4, parts)));
    List<Coordinate[]> found = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int end = part + 1 < parts ? record.getInt(starts + 4 * part + 4) : count;
      found.add(corners(record, end - record.getInt(starts + 4 * part)));
    }
    return found;
  }

  private static Coordinate[] corners(ByteBuffer record, int count) {
    if (count < 0 || count > record.remaining() / 16) {
      throw new BufferUnderflowException();
    }
    Coordinate[] corners = new Coordinate[count];
    for (int i = 0; i < count; i++) {
      corners[i] = new Coordinate(record.getDouble(), record.getDouble());
      if (!corners[i].isValid()) {
        throw new IllegalArgumentException("no place");
      }
    }
    return corners;
  }

  /** An outer ring runs clockwise. Any other is a hole of the least outer ring around it. */
  private static Geometry polygons(List<LinearRing> rings) {
    IdentityHashMap<LinearRing, List<LinearRing>> shells = new IdentityHashMap<>();
    STRtree index = new STRtree();
    for (LinearRing ring : rings) {
      if (Area.ofRingSigned(ring.getCoordinates()) > 0) {
        shells.put(ring, new ArrayList<>());
        index.insert(ring.getEnvelopeInternal(), ring);
      }
    }
    for (LinearRing hole : rings.stream().filter(ring -> !shells.containsKey(ring)).toList()) {
      List<?> near = index.query(hole.getEnvelopeInternal());
      near.stream()
          .map(LinearRing.class::cast)
          .filter(
              shell ->
                  shell.getEnvelopeInternal().covers(hole.getEnvelopeInternal())
                      && PointLocation.isInRing(hole.getCoordinateN(0), shell.getCoordinates()))
          .min(Comparator.comparingDouble(shell -> shell.getEnvelopeInternal().getArea()))
          .map(shells::get)
          .ifPresentOrElse(holes -> holes.add(hole), () -> shells.put(hole, new ArrayList<>()));
    }
    return Nest.FACTORY.buildGeometry(
        rings.stream()
            .filter(shells::containsKey)
            .map(
                shell ->
                    Nest.FACTORY.createPolygon(
                        shell, shells.getOrDefault(shell, List.of()).toArray(LinearRing[]::new)))
            .toList());
  }
}
