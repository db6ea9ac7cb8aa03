package stakeout.study.internal.command.review;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.TextFile;
import stakeout.study.internal.Run;

/** What the result.json of a plan's folder says was planned, in the stations' coordinates. */
final class SavedPlan {

  /** A substitute for the new site of this index. */
  record Spare(int site, String name, double[] place) {}

  final List<double[]> sites = new ArrayList<>();
  final List<double[]> added = new ArrayList<>();
  final List<String> addedNames = new ArrayList<>();
  final List<Spare> spares = new ArrayList<>();
  final Set<String> checksums = new HashSet<>();
  OptionalDouble value = OptionalDouble.empty();
  long seed = Run.DEFAULT_SEED;

  private final JsonParser in;

  private interface Step {
    void take() throws IOException;
  }

  private interface Member {
    void take(String key) throws IOException;
  }

  private SavedPlan(JsonParser in) {
    this.in = in;
  }

  /** The pictures' values may be most of the file, so it is read as a stream. */
  static SavedPlan read(Path file) {
    try (JsonParser in = new JsonFactory().createParser(Files.newInputStream(file))) {
      SavedPlan plan = new SavedPlan(in);
      in.nextToken();
      plan.members(plan::field);
      return plan;
    } catch (JsonProcessingException damaged) {
      throw new InputException(
          file + " is not the result that a plan wrote; make the plan again, with --out", damaged);
    } catch (IOException failure) {
      throw TextFile.unreadable(file, failure);
    }
  }

  private void field(String key) throws IOException {
    switch (key) {
      case "sites" -> items(() -> sites.add(place()));
      case "added" -> items(() -> added.add(place()));
      case "addedNames" -> items(() -> addedNames.add(in.getValueAsString("")));
      case "spares" -> items(this::spare);
      case "inputs" ->
          items(() -> members(own -> checksums.add(own.equals("sha256") ? in.getText() : "")));
      case "value" -> value = OptionalDouble.of(in.getValueAsDouble(Double.NaN));
      case "seed" -> seed = in.getLongValue();
      default -> in.skipChildren();
    }
  }

  private void spare() throws IOException {
    int[] site = {-1};
    String[] name = {""};
    double[][] place = {{}};
    members(
        key -> {
          switch (key) {
            case "site" -> site[0] = in.getIntValue();
            case "name" -> name[0] = in.getValueAsString("");
            case "at" -> place[0] = place();
            default -> in.skipChildren();
          }
        });
    spares.add(new Spare(site[0], name[0], place[0]));
  }

  private double[] place() throws IOException {
    DoubleStream.Builder coordinates = DoubleStream.builder();
    items(() -> coordinates.add(in.getDoubleValue()));
    return coordinates.build().toArray();
  }

  private void items(Step item) throws IOException {
    expect(JsonToken.START_ARRAY);
    while (in.nextToken() != JsonToken.END_ARRAY) {
      item.take();
    }
  }

  private void members(Member member) throws IOException {
    expect(JsonToken.START_OBJECT);
    for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
      in.nextToken();
      member.take(key);
    }
  }

  private void expect(JsonToken token) throws IOException {
    if (in.currentToken() != token) {
      throw new JsonParseException(in, "expected " + token);
    }
  }
}
