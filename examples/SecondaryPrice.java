import stakeout.cokriging.*;
import stakeout.core.*;
import stakeout.designs.*;
import stakeout.kernels.*;
import stakeout.study.*;

/** A site costs 5, and the budget is 40. Up to what price does a secondary variable pay? */
public class SecondaryPrice {
  public static void main(String[] args) {
    var lab = Stakeout.create();
    var model = Model.of(Cokriging.proportional(Kernels.exponential(6), 0.8, 1));
    var search = lab.optimize(model, Criteria.imspe(Domain.interval(0, 1)));
    System.out.println("price  primary  secondary  imspe");
    for (double price : new double[] {0.5, 1, 1.5, 2, 2.5, 3, 4}) {
      Optimum best = search.budget(40, Costs.site(5).withSecondary(price)).run();
      long secondary = best.design().observations().stream().filter(o -> o.variable() == 1).count();
      long primary = best.design().observations().size() - secondary;
      System.out.printf("%5.1f  %7d  %9d  %.4f%n", price, primary, secondary, best.score().value());
    }
  }
}
