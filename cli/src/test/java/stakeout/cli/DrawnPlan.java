package stakeout.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.fixtures.TestFiles;

/** A ground, a question and some flags for {@code plan}, with invented files to go with them. */
record DrawnPlan(Ground ground, Question question, Set<Extra> extras, int seed) {
  /** Each is the unit square, stretched and moved. */
  enum Ground {
    REGION("x,y", 1000, 5000, 2000),
    HULL("x,y", 1000, 5000, 2000),
    TARGETS("x,y", 1000, 5000, 2000),
    HISTORY("x,y", 1000, 5000, 2000),
    DATELINE("lon,lat", 4, 178, -18),
    RIVER("x,y", 1000, 5000, 2000),
    SIMULATOR("a,b,c", 10, 0, 20);

    final List<String> axes;
    final double side;
    private final double[] corner;

    Ground(String axes, double side, double left, double bottom) {
      this.axes = List.of(axes.split(",", -1));
      this.side = side;
      this.corner = new double[] {left, bottom, 0};
    }

    boolean isArea() {
      return this != RIVER && this != SIMULATOR;
    }

    String place(double... unit) {
      return IntStream.range(0, axes.size())
          .mapToDouble(axis -> corner[axis] + side * unit[axis])
          .mapToObj(at -> Double.toString(this == DATELINE && at > 180 ? at - 360 : at))
          .collect(Collectors.joining(","));
    }

    /** Returns how far east a place is, from 0 to 1. */
    double across(double x) {
      return ((this == DATELINE && x < 0 ? x + 360 : x) - corner[0]) / side;
    }
  }

  enum Question {
    AS_IT_IS,
    ADD,
    REMOVE,
    MOVE,
    SIZE,
    REACH,
    BUDGET
  }

  enum Extra {
    THRESHOLD,
    LOG,
    SIMPLE,
    CANDIDATES,
    EXCLUDE,
    SPACING,
    SPARES,
    PROTECT,
    UNMEASURED,
    ZONES,
    QUOTA,
    NO_VALUES
  }

  static final int STATIONS = 24;
  static final int SPARES = 2;
  static final List<String> PROTECTED = List.of("S1", "S2", "S3", "S5", "S8", "S13");

  /** The band of the square that is closed to new sites, which holds the 180th meridian. */
  static final double[] EXCLUDED = {0.3, 0.7};

  /** How far east the zone e0 reaches; e1 is the rest. */
  static final double BORDER = 0.4;

  private static final int DATES = 12;
  private static final int CANDIDATES = 20;

  boolean has(Extra extra) {
    boolean places = question != Question.AS_IT_IS && question != Question.REMOVE;
    return (extras.contains(extra)
            || (extra == Extra.ZONES && has(Extra.QUOTA))
            || (extra == Extra.CANDIDATES && question == Question.BUDGET))
        && switch (extra) {
          case CANDIDATES, SPARES -> places;
          case EXCLUDE, SPACING -> places && ground.isArea();
          case PROTECT -> closing() > 0;
          case THRESHOLD, UNMEASURED -> ground != Ground.HISTORY && !has(Extra.NO_VALUES);
          case LOG, SIMPLE -> !has(Extra.NO_VALUES);
          case ZONES -> ground != Ground.SIMULATOR;
          case QUOTA -> ground != Ground.SIMULATOR && question != Question.AS_IT_IS;
          case NO_VALUES -> seed % 2 == 0;
        };
  }

  /**
   * Returns the number of new sites, or the budget. Now and then it is more than there is room for.
   */
  int amount() {
    return seed % 11 == 0 && has(Extra.CANDIDATES) ? CANDIDATES + 1 : 2 + seed % 4;
  }

  int closing() {
    return question == Question.REMOVE || question == Question.MOVE ? 1 + seed % 3 : 0;
  }

  /** In km on the globe. */
  double spacing() {
    return ground == Ground.DATELINE ? 30 : 0.07 * ground.side;
  }

  static int price(String candidate) {
    return 1 + Integer.parseInt(candidate.substring(1)) % 3;
  }

  /** Writes the files, and returns the command but for its question. */
  List<Object> setting(Path folder) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Object> command = new ArrayList<>(List.of("plan", stations(folder, random)));
    command.addAll(has(Extra.NO_VALUES) ? List.of() : List.of("--value", "v"));
    command.addAll(
        switch (ground) {
          case REGION, DATELINE ->
              List.of("--region", polygon(folder, "region", 0, 0, 1, 0, 1, 0.6, 0.55, 1, 0, 1));
          case TARGETS -> List.of("--targets", places(folder, "targets", 60, random));
          case RIVER -> List.of("--river");
          case SIMULATOR -> List.of("--inputs", "a,b,c");
          case HULL, HISTORY -> List.of();
        });
    add(command, Extra.THRESHOLD, "--threshold", 5);
    add(command, Extra.ZONES, "--zones", zones(folder));
    add(command, Extra.LOG, "--log");
    add(command, Extra.SIMPLE, "--model", "simple");
    return command;
  }

  /** Returns the flags of the question, given a figure to reach. */
  List<Object> asking(Path folder, DoubleSupplier reach) {
    List<Object> flags =
        new ArrayList<>(
            switch (question) {
              case AS_IT_IS -> List.of();
              case ADD -> List.of("--add", amount());
              case REMOVE -> List.of("--remove", closing());
              case MOVE -> List.of("--add", amount(), "--remove", closing());
              case SIZE -> List.of("--size", amount());
              case REACH -> List.of("--reach", reach.getAsDouble());
              case BUDGET -> List.of("--budget", amount(), "--cost", "price");
            });
    add(
        flags,
        Extra.CANDIDATES,
        "--candidates",
        places(folder, "candidates", CANDIDATES, new SplittableRandom(~seed)));
    add(
        flags,
        Extra.EXCLUDE,
        "--exclude",
        polygon(
            folder,
            "band",
            EXCLUDED[0],
            -0.1,
            EXCLUDED[1],
            -0.1,
            EXCLUDED[1],
            1.1,
            EXCLUDED[0],
            1.1));
    add(flags, Extra.SPACING, "--spacing", spacing());
    add(flags, Extra.QUOTA, "--quota", "e0=" + quota(folder));
    add(flags, Extra.SPARES, "--spares", SPARES);
    add(flags, Extra.PROTECT, "--protect", String.join(",", PROTECTED));
    return flags;
  }

  /** Returns the quota of e0: two new sites, or where stations close, as many as it has. */
  long quota(Path folder) {
    return closing() == 0
        ? 2
        : new Written(folder)
            .rows("stations").stream()
                .filter(this::isWestern)
                .map(row -> row.get("station"))
                .distinct()
                .count();
  }

  boolean isWestern(Map<String, String> row) {
    return ground.across(Written.number(row, ground.axes.get(0))) <= BORDER;
  }

  private Path zones(Path folder) {
    double[] ends = {-0.1, BORDER, 1.1};
    String features =
        IntStream.range(0, 2)
            .mapToObj(
                k ->
                    "{\"type\": \"Feature\", \"properties\": {\"zone\": \"e%s\"}, \"geometry\": %s}"
                        .formatted(
                            k,
                            shape(
                                ends[k], -0.1, ends[k + 1], -0.1, ends[k + 1], 1.1, ends[k], 1.1)))
            .collect(Collectors.joining(","));
    return TestFiles.write(
        folder,
        "zones.geojson",
        "{\"type\": \"FeatureCollection\", \"features\": [" + features + "]}");
  }

  private void add(List<Object> command, Extra extra, Object... words) {
    if (has(extra)) {
      command.addAll(List.of(words));
    }
  }

  private Path stations(Path folder, SplittableRandom random) {
    boolean dated = ground == Ground.HISTORY;
    List<String> lines =
        new ArrayList<>(
            List.of("station," + String.join(",", ground.axes) + (dated ? ",date,v" : ",v")));
    double[] phases = random.doubles(DATES, 0, 6).toArray();
    for (int i = 0; i < STATIONS; i++) {
      double[] at =
          ground == Ground.RIVER ? onTheRiver(i / (STATIONS - 1.0)) : random.doubles(3).toArray();
      for (int date = 0; date < (dated ? DATES : 1); date++) {
        double level = Math.sin(5 * at[0] + phases[date]) * Math.cos(3 * at[1]);
        double value =
            5
                * Math.exp(
                    0.6 * level
                        + (ground == Ground.SIMULATOR
                            ? 0.3 * at[2]
                            : 0.05 * random.nextGaussian()));
        String day = dated ? LocalDate.of(2020, 1 + date, 1) + "," : "";
        lines.add(
            "S%s,%s,%s%s"
                .formatted(
                    i, ground.place(at), day, has(Extra.UNMEASURED) && i % 8 == 3 ? "" : value));
      }
    }
    return TestFiles.write(folder, "stations.csv", lines.toArray(String[]::new));
  }

  private static double[] onTheRiver(double share) {
    return new double[] {share, share / 2};
  }

  private Path places(Path folder, String name, int count, SplittableRandom random) {
    List<String> lines =
        new ArrayList<>(List.of("name," + String.join(",", ground.axes) + ",price"));
    for (int i = 0; i < count; i++) {
      double[] at = random.doubles(3, 0.1, 0.9).toArray();
      lines.add(
          "P%s,%s,%s"
              .formatted(
                  i,
                  ground.place(ground == Ground.RIVER ? onTheRiver(at[0]) : at),
                  price("P" + i)));
    }
    return TestFiles.write(folder, name + ".csv", lines.toArray(String[]::new));
  }

  private Path polygon(Path folder, String name, double... corners) {
    return TestFiles.write(folder, name + ".geojson", shape(corners));
  }

  private String shape(double... corners) {
    String ring =
        IntStream.rangeClosed(0, corners.length / 2)
            .map(k -> 2 * k % corners.length)
            .mapToObj(k -> "[" + ground.place(corners[k], corners[k + 1], 0) + "]")
            .collect(Collectors.joining(","));
    return "{\"type\": \"Polygon\", \"coordinates\": [[" + ring + "]]}";
  }
}
