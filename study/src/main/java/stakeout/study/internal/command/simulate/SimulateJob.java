package stakeout.study.internal.command.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import stakeout.bayes.Amse;
import stakeout.bayes.Simulated;
import stakeout.bayes.Simulation;
import stakeout.core.Design;
import stakeout.core.ErrorMeasure;
import stakeout.core.ErrorSurface;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Parameter;
import stakeout.study.internal.Blame;
import stakeout.study.internal.Run;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Outcome;

/** The {@code simulate} command. */
public final class SimulateJob {
  /** One design's simulated errors, beside what each formula promised at the same targets. */
  record Trial(Design design, Simulated simulated, Map<String, DoubleSummaryStatistics> promised) {}

  private SimulateJob() {}

  public static Outcome run(Problem study, int draws) {
    List<Design> designs = study.inputs().someDesigns();
    Model model = study.model();
    Run run = study.run();
    String[] estimated =
        study
            .spec()
            .estimated()
            .map(names -> names.toArray(String[]::new))
            .orElseGet(() -> usual(model));
    if (study.spec().prior().isPresent()) {
      run.warn("`simulate` draws from the model itself, and does not use the `prior`");
    }
    Map<String, ErrorMeasure> formulas = new LinkedHashMap<>();
    formulas.put("mspe", ErrorMeasure.mspe());
    formulas.put("amse", Amse.ignoringBounds(estimated));
    formulas.put("amseB", Amse.estimating(estimated));
    List<Trial> trials = new ArrayList<>();
    for (Design design : designs) {
      int index = trials.size();
      Simulation simulation =
          Simulation.of(model, estimated)
              .seed(run.seed())
              .progress(
                  share -> run.progress().report((index + share) / designs.size(), Double.NaN));
      Simulated simulated =
          Blame.onDesign(design, () -> simulation.run(design, study.inputs().targets(), draws));
      Map<String, DoubleSummaryStatistics> promised = new LinkedHashMap<>();
      formulas.forEach((name, formula) -> promised.put(name, promised(study, design, formula)));
      trials.add(new Trial(design, simulated, promised));
      if (simulated.failures() > 0) {
        run.warn(
            "design '%s': the fit failed in %s of %s draws, which are in no figure"
                .formatted(design.name(), simulated.failures(), draws));
      }
      if (simulated.unidentified() > 0) {
        run.warn(
            "design '%s': %s of %s fits had no finite AMSE, so their intervals used MSPE"
                .formatted(design.name(), simulated.unidentified(), draws));
      }
    }
    return new Simulations(study, trials, draws, List.of(estimated));
  }

  /** Without {@code estimated}, a user would fit the scales, and a nugget if the model has one. */
  private static String[] usual(Model model) {
    return model.parameters().stream()
        .filter(p -> p.matches("theta") || (p.name().equals("nugget") && p.value() > 0))
        .map(Parameter::name)
        .toArray(String[]::new);
  }

  private static DoubleSummaryStatistics promised(
      Problem study, Design design, ErrorMeasure formula) {
    try {
      ErrorSurface surface = formula.surface(study.model(), design, study.run().solvers());
      study.run().warn(surface.warnings());
      return Arrays.stream(surface.errors(study.inputs().targets())).summaryStatistics();
    } catch (NumericalException unbounded) {
      study.run().warn("design '" + design.name() + "': " + unbounded.getMessage());
      return DoubleStream.of(Double.NaN).summaryStatistics();
    }
  }
}
