package stakeout.study.internal.command.reproduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.bayes.Amse;
import stakeout.bayes.Simulated;
import stakeout.bayes.Simulation;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorMeasure;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Parallel;
import stakeout.designs.Designs;
import stakeout.kernels.Kernels;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.study.internal.Run;

/**
 * Abt (1999): six tables of MSE, AMSE and AMSE_b as ratios to a simulated error, and that error.
 */
final class Abt {
  private static final String COMMON_FACTOR =
      "this column is off by one common factor: the same MSE differs in Table 1 or 3, and AMSE ÷"
          + " MSE agrees";
  private static final String WILD_FITS =
      "unrestricted maximum likelihood now and then gives a wild θ from so few sites; the paper"
          + " does not say how it restricted its fits";

  /** One pair of columns, Max and Int. */
  private record Case(
      int table, int index, Model model, Design design, List<Observation> targets, String name) {
    String[] estimated() {
      return table <= 3 ? new String[] {"theta"} : new String[] {"theta", "power"};
    }
  }

  private final Printed printed = new Printed("abt");
  private final Run run;

  Abt(Run run) {
    this.run = run;
  }

  List<Recomputed> rows() {
    List<Case> cases = cases();
    return Parallel.map(cases.size(), c -> formulas(cases.get(c))).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the simulated rows, from this many draws or else from as many as the paper's. */
  List<Recomputed> simulated(OptionalInt draws) {
    List<Recomputed> rows = new ArrayList<>();
    List<Case> cases = cases();
    for (int c = 0; c < cases.size(); c++) {
      Case each = cases.get(c);
      int done = c;
      int theirs = each.design.dimension() == 1 ? 2500 : 1500;
      Simulated result =
          Simulation.of(each.model, each.estimated())
              .seed(run.seed())
              .progress(share -> run.progress().report((done + share) / cases.size(), Double.NaN))
              .run(each.design, each.targets, draws.orElse(theirs));
      for (int column = 0; column < 2; column++) {
        Simulated.Figure figure = column == 0 ? result.memse() : result.iemse();
        // Three standard errors of the difference between our simulation and the paper's.
        double sampling =
            3 * figure.error() * Math.sqrt(1 + (double) draws.orElse(theirs) / theirs);
        String emse = figure(each, "EMSE", column);
        if (!emse.equals("-")) {
          Recomputed row =
              row(each, "simulated EMSE", column, emse, figure.value()).allowing(sampling);
          rows.add(each.design.dimension() == 1 ? row.explainedBy(WILD_FITS) : row);
        }
      }
    }
    return rows;
  }

  /** Says how many simulated figures a run without them leaves out, and what they would show. */
  String leftOut() {
    List<Case> legible =
        cases().stream()
            .flatMap(
                each ->
                    IntStream.of(0, 1)
                        .filter(column -> !figure(each, "EMSE", column).equals("-"))
                        .mapToObj(column -> each))
            .toList();
    return ("That count leaves out Abt's %s simulated figures, which --simulate adds. The"
            + " one-dimensional ones, %s of them, do not agree with the paper: %s.")
        .formatted(
            legible.size(),
            legible.stream().filter(each -> each.design.dimension() == 1).count(),
            WILD_FITS);
  }

  private List<Case> cases() {
    Design seven =
        Designs.points(IntStream.of(0, 3, 5, 7, 9, 11, 14).mapToDouble(i -> i / 14.0).toArray());
    List<Observation> onLine = Designs.equispaced(Domain.interval(0, 1), 15).observations();
    Axis fifths = Axis.at(0, 0.25, 0.5, 0.75, 1);
    Axis tenths =
        Axis.at(
            DoubleStream.concat(
                    IntStream.rangeClosed(0, 10).mapToDouble(i -> i / 10.0),
                    DoubleStream.of(0.25, 0.75))
                .toArray());
    List<Case> cases = new ArrayList<>();
    for (int table = 1; table <= 6; table++) {
      double power = table == 2 || table == 6 ? 1 : 2;
      double[] first = printed.numbers(table + " theta1");
      for (int i = 0; i < first.length; i++) {
        if (table == 1 || table == 4) {
          cases.add(
              new Case(
                  table,
                  i,
                  Model.of(Kernels.powerExponential(power, first[i])),
                  seven,
                  onLine,
                  Checks.show(first[i])));
        } else {
          double[] thetas = {first[i], printed.numbers(table + " theta2")[i]};
          cases.add(
              new Case(
                  table,
                  i,
                  Model.of(Kernels.powerExponential(new double[] {power, power}, thetas)),
                  Design.product(List.of(fifths, fifths)),
                  Design.product(List.of(tenths, tenths)).observations(),
                  Site.at(thetas).toString()));
        }
      }
    }
    return cases;
  }

  private List<Recomputed> formulas(Case each) {
    Map<String, ErrorMeasure> measures = new LinkedHashMap<>();
    measures.put("MSE", ErrorMeasure.mspe());
    measures.put("AMSE", Amse.ignoringBounds(each.estimated()));
    if (each.table == 4 || each.table == 5) {
      measures.put("AMSE_b", Amse.estimating(each.estimated()));
    }
    List<Recomputed> rows = new ArrayList<>();
    for (int column = 0; column < 2; column++) {
      String emse = figure(each, "EMSE", column);
      double theta = printed.numbers(each.table + " theta1")[each.index];
      boolean misprinted =
          (each.table == 4 && theta <= 5) || (each.table == 5 && theta == 10 && column == 1);
      for (Map.Entry<String, ErrorMeasure> measure : measures.entrySet()) {
        String name = measure.getKey();
        double value = summary(each, measure.getValue(), column);
        if (!emse.equals("-")) {
          Recomputed row =
              row(
                  each,
                  name + " ÷ printed EMSE",
                  column,
                  figure(each, name, column),
                  value / Double.parseDouble(emse));
          rows.add(
              row.allowing(row.computed() * Printed.unit(emse) / Double.parseDouble(emse))
                  .explainedBy(misprinted ? COMMON_FACTOR : ""));
        }
        if ((misprinted || emse.equals("-")) && !name.equals("MSE")) {
          rows.add(
              againstMse(each, name, column, value / summary(each, ErrorMeasure.mspe(), column)));
        }
      }
    }
    return rows;
  }

  /** The ratio of two printed rows needs no simulated figure. */
  private Recomputed againstMse(Case each, String name, int column, double computed) {
    String mse = figure(each, "MSE", column);
    double ratio = Double.parseDouble(figure(each, name, column)) / Double.parseDouble(mse);
    return row(each, name + " ÷ MSE", column, PlainText.number(ratio, 4), computed)
        .allowing((1 + ratio) * Printed.unit(mse) / Double.parseDouble(mse));
  }

  private double summary(Case each, ErrorMeasure measure, int column) {
    DoubleSummaryStatistics errors =
        Arrays.stream(measure.surface(each.model, each.design, run.solvers()).errors(each.targets))
            .summaryStatistics();
    return column == 0 ? errors.getMax() : errors.getAverage();
  }

  private String figure(Case each, String name, int column) {
    return printed.row(each.table + " " + name).get(2 * each.index + column);
  }

  private static Recomputed row(
      Case each, String name, int column, String figure, double computed) {
    return Recomputed.of(
        Paper.ABT,
        Integer.toString(each.table),
        "%s, %s, θ = %s".formatted(name, column == 0 ? "Max" : "Int", each.name),
        figure,
        computed);
  }
}
