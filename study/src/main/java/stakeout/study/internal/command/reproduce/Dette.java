package stakeout.study.internal.command.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;
import stakeout.designs.Derivatives;
import stakeout.designs.Designs;
import stakeout.kernels.Kernels;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.ShownDesign;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.study.internal.evidence.ErrorMaps;

/** Dette, Pepelyshev and Zhigljavsky (2023): four tables of √MSE, one formula and three figures. */
final class Dette {
  private static final Domain LINE = Domain.interval(0, 1);
  private static final Domain SQUARE = Domain.box(new double[] {0, 1}, new double[] {0, 1});
  private static final Model ROUGH = Model.of(Kernels.exponential(2).asProduct());
  private static final Model SMOOTH = Model.of(Kernels.matern(1.5, 2).asProduct());
  private static final List<Observation> TARGETS =
      List.of(Observation.at(2, 2), Observation.at(0.5, 2));

  private final Printed printed = new Printed("dette");
  private final Solvers solvers;
  private final List<Recomputed> rows = new ArrayList<>();

  Dette(Solvers solvers) {
    this.solvers = solvers;
  }

  List<Recomputed> rows() {
    for (int t = 0; t < TARGETS.size(); t++) {
      Observation target = TARGETS.get(t);
      series("1", target.toString(), ROUGH, SQUARE, "values", target);
      rows.add(
          limit("1", t, ROUGH, SQUARE, target)
              .explainedBy(
                  "the limit is misprinted; the finite designs converge to the computed one"));
    }
    Observation beyond = Observation.at(2);
    Model smoothLine = Model.of(Kernels.matern(1.5, 2));
    Stream.of("values", "ends", "all")
        .forEach(kind -> series("2", kind, smoothLine, LINE, kind, beyond));
    rows.add(limit("2", 0, smoothLine, LINE, beyond));
    for (int t = 0; t < TARGETS.size(); t++) {
      Observation target = TARGETS.get(t);
      Stream.of("values", "corners", "gradients", "boundary")
          .forEach(kind -> series("3", target + " " + kind, SMOOTH, SQUARE, kind, target));
      rows.add(limit("3", t, SMOOTH, SQUARE, target));
    }
    Model roughLine = Model.of(Kernels.exponential(2));
    series("4", "values", roughLine, LINE, "values", beyond);
    rows.add(limit("4", 0, roughLine, LINE, beyond));
    rows.add(integratedBrownian());
    return rows;
  }

  private void series(
      String table, String name, Model model, Domain domain, String kind, Observation target) {
    double[] sizes = printed.numbers(table + " N");
    List<String> figures = printed.row(table + " " + name);
    List<Double> roots =
        Parallel.map(sizes.length, i -> root(model, design(domain, (int) sizes[i], kind), target));
    for (int i = 0; i < sizes.length; i++) {
      String entry = name + ", N = " + (int) sizes[i];
      rows.add(Recomputed.of(Paper.DETTE, table, entry, figures.get(i), roots.get(i)));
    }
  }

  private Recomputed limit(
      String table, int column, Model model, Domain domain, Observation target) {
    return Recomputed.of(
        Paper.DETTE,
        table,
        target + ", continuous",
        printed.row(table + " continuous").get(column),
        root(model, Designs.continuous(domain), target));
  }

  /** The printed formula is evaluated at t₀ = 2 and B = 1.5. */
  private Recomputed integratedBrownian() {
    double at = 2;
    double end = 1.5;
    double error =
        root(
            Model.of(Kernels.integratedBrownian()),
            Designs.continuous(Domain.interval(0.5, end)),
            Observation.at(at));
    String formula = PlainText.number(at * at * at / 3 - at * end * (at - end / 2));
    return Recomputed.of(
            Paper.DETTE, "section 4.2", "MSE at 2 from [0.5, 1.5]", formula, error * error)
        .explainedBy("the formula is misprinted and can be negative; it should be (t₀ − B)³/3");
  }

  private double root(Model model, Design design, Observation target) {
    return Math.sqrt(solvers.predictor(model, design).error(target));
  }

  private static Design design(Domain domain, int size, String kind) {
    Design grid = Designs.equispaced(domain, size).named(size + " × " + size + ", " + kind);
    return switch (kind) {
      case "values" -> grid;
      case "corners" ->
          Designs.withDerivatives(grid, domain, new Derivatives(Derivatives.At.CORNERS, true));
      case "gradients" ->
          Designs.withDerivatives(grid, domain, new Derivatives(Derivatives.At.ALL, false));
      case "all" ->
          Designs.withDerivatives(grid, domain, new Derivatives(Derivatives.At.ALL, true));
      default ->
          Designs.withDerivatives(grid, domain, new Derivatives(Derivatives.At.BOUNDARY, true));
    };
  }

  List<Exhibit> figures() {
    List<Design> plain = List.of(design(SQUARE, 3, "values"), design(SQUARE, 4, "values"));
    return List.of(
        figure(1, "the exponential kernel", ROUGH, plain),
        figure(2, "the Matérn 3/2 kernel", SMOOTH, plain),
        figure(
            3,
            "derivatives on the boundary, and at all sites",
            SMOOTH,
            List.of(design(SQUARE, 3, "boundary"), design(SQUARE, 3, "all"))));
  }

  private Exhibit figure(int number, String subject, Model model, List<Design> designs) {
    Domain window = Domain.box(new double[] {-0.5, 2}, new double[] {-0.5, 2});
    return ErrorMaps.on(window, model, solvers)
        .everywhere(
            "Dette's figure " + number + ": " + subject,
            "dette-figure-" + number,
            ShownDesign.ofFirst(designs));
  }
}
