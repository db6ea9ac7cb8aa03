import java.nio.file.*;
import java.util.stream.*;
import stakeout.core.*;
import stakeout.designs.*;
import stakeout.kernels.*;
import stakeout.study.*;

/** How efficient is the equispaced design when the ends are free? Writes sweep.csv and sweep.svg. */
public class Sweep {
  public static void main(String[] args) throws Exception {
    var lab = Stakeout.create();
    var line = Domain.interval(0, 1);
    var imspe = Criteria.imspe(line);
    double[] sizes = IntStream.rangeClosed(3, 10).asDoubleStream().toArray();
    var csv = new StringBuilder("theta,sites,equispaced,optimal\n");
    var plot = LinePlot.of("Efficiency of the equispaced design", "sites", "efficiency");
    for (int theta : new int[] {1, 5, 25}) {
      var model = Model.of(Kernels.exponential(theta));
      double[] efficiency = new double[sizes.length];
      for (int i = 0; i < sizes.length; i++) {
        int size = (int) sizes[i];
        double even = imspe.score(model, Designs.equispaced(line, size), lab.solvers()).value();
        double best = lab.optimize(model, imspe).size(size).run().score().value();
        csv.append(theta + "," + size + "," + even + "," + best + "\n");
        efficiency[i] = best / even;
      }
      plot = plot.line("θ = " + theta, sizes, efficiency);
    }
    System.out.println("wrote " + Files.writeString(Path.of("sweep.csv"), csv) + " and sweep.svg");
    plot.write(Path.of("sweep.svg"));
  }
}
