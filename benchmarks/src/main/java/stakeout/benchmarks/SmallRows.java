package stakeout.benchmarks;

import java.io.IOException;

/** Everyday jobs, for which a user waits. */
final class SmallRows extends Rows {
  SmallRows(Bench bench, Studies studies) {
    super(bench, studies);

    String wells =
        "snake-river/wells_all.csv --value water_level_m --region"
            + " DATA/snake-river/esrp_boundary.geojson";
    add(
        "small-compare",
        "`compare`: the Neyyar river",
        () -> command(1, "compare examples/neyyar.yaml"));
    add(
        "small-kronecker",
        "a 200 × 200 grid with all derivatives, cold",
        () -> call("kronecker 0 200"));
    add("small-line", "a million sites on a line, cold", () -> call("line 0 1000000"));
    add("small-fit", "`fit`: three kernels on Meuse", () -> command(3, "fit", studies.meuseFit()));
    add(
        "small-simulate",
        "`simulate`: 1,500 draws in two dimensions",
        () -> command(10, "simulate", studies.abt(), "--draws 1500"));
    add(
        "small-amse",
        "`optimize`: 30 sites by AMSE",
        () -> command(20, "optimize", studies.amse()));
    add(
        "small-exhaustive",
        "`optimize`: every choice of 8 from 30",
        () -> command(10, "optimize", studies.enumeration()));
    plan("snake-add", "Snake River, 335 wells, add 10", wells + " --add 10");
    plan("snake-close", "Snake River, close 40", wells + " --remove 40");
    plan(
        "bay",
        "San Francisco Bay, add 3",
        "sf-bay/sfbay_2022-01-25.csv --value salinity --river --add 3");
    plan(
        "meuse",
        "Meuse, add 10",
        "meuse/meuse.csv --value zinc --log --add 10 --region DATA/meuse/meuse_area.geojson");
  }

  private void plan(String name, String job, String arguments) {
    String command = ("plan DATA/" + arguments).replace("DATA", Bench.DATA.toString());
    add("small-" + name, "`plan`: " + job, () -> command(20, command));
  }

  private RowFigures command(int seconds, Object... command) throws IOException {
    return new RowFigures(bench.stakeout(command)).secondsAtMost(seconds);
  }

  private RowFigures call(String arguments) throws IOException {
    TimedProcess run = bench.call(arguments);
    return new RowFigures(run.number("/seconds"), run).secondsAtMost(1).megabytesAtMost(512);
  }
}
