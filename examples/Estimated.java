import java.util.List;
import stakeout.bayes.*;
import stakeout.core.*;
import stakeout.designs.*;
import stakeout.kernels.*;
import stakeout.study.*;

/** Does the AMSE-optimal design win when the parameters really are estimated? */
public class Estimated {
  public static void main(String[] args) {
    int draws = args.length > 0 ? Integer.parseInt(args[0]) : 4000;
    var lab = Stakeout.create();
    var square = Domain.box(new double[] {0, 1}, new double[] {0, 1});
    var model = Model.of(Kernels.exponential(5)).withNugget(0.1);
    var imspe = Criteria.imspe(square);
    var amse = imspe.using(Amse.estimating("theta", "nugget"));
    var targets = Designs.sobol(square, 256, 1).observations();
    System.out.println("optimal for   IMSPE    AMSE     simulated IEMSE    coverage  failed fits");
    for (var criterion : List.of(imspe, amse)) {
      Design design = lab.optimize(model, criterion).size(30).run().design();
      Simulated result = Simulation.of(model, "theta", "nugget").run(design, targets, draws);
      System.out.printf(
          "%-12s  %.4f   %.4f   %.4f +- %.4f   %.3f     %d%n",
          criterion == imspe ? "IMSPE" : "AMSE",
          imspe.score(model, design, lab.solvers()).value(),
          amse.score(model, design, lab.solvers()).value(),
          result.iemse().value(), result.iemse().error(), result.coverage().value(), result.failures());
    }
  }
}
