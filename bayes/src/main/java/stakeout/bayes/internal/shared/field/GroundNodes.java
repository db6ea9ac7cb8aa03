package stakeout.bayes.internal.shared.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.geometry.KdTree;

/**
 * The nodes of a ground's parts in one list. In what it returns, index 0 is the whole ground and k
 * + 1 its part k.
 */
final class GroundNodes {
  /** A small part keeps this share of the nodes that are wanted in all, within the same again. */
  private static final double LEAST_SHARE = 0.05;

  private static final int LEAST_IN_A_PART = 10;

  private final List<GroundMeans.Part> parts;
  private final List<Site> sites;
  private final double[] weights;
  private final int[] starts;

  GroundNodes(List<GroundMeans.Part> parts) {
    this.parts = parts;
    this.sites = parts.stream().flatMap(part -> part.rule().nodes().stream()).toList();
    this.weights =
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.rule().weights())).toArray();
    this.starts = new int[parts.size() + 1];
    for (int k = 0; k < parts.size(); k++) {
      starts[k + 1] = starts[k] + parts.get(k).rule().nodes().size();
    }
  }

  List<Site> sites() {
    return sites;
  }

  int figures() {
    return starts.length;
  }

  /** Returns the means of a function of the nodes. */
  double[] means(IntToDoubleFunction at) {
    double[] means = new double[figures()];
    for (int k = 0; k < parts.size(); k++) {
      for (int i = starts[k]; i < starts[k + 1]; i++) {
        means[k + 1] += weights[i] * at.applyAsDouble(i);
      }
      means[0] += parts.get(k).share() * means[k + 1];
    }
    return means;
  }

  /**
   * Returns the variances of those means for being taken at nodes, as if each node were drawn from
   * its own neighbourhood. That errs on the wide side.
   */
  double[] variances(double[] values) {
    double[] variances = new double[figures()];
    for (int k = 0; k < parts.size(); k++) {
      int[] order = neighbourly(parts.get(k).rule().nodes());
      for (int at = 1; at < order.length; at += 2) {
        int one = starts[k] + order[at - 1];
        int other = starts[k] + order[at];
        variances[k + 1] +=
            weights[one] * weights[other] * Math.pow(values[one] - values[other], 2);
      }
      variances[0] += Math.pow(parts.get(k).share(), 2) * variances[k + 1];
    }
    return variances;
  }

  /** Returns each node's weight in one of the means. */
  double[] weightsIn(int index) {
    double[] own = new double[weights.length];
    for (int k = 0; k < parts.size(); k++) {
      double factor = index == 0 ? parts.get(k).share() : index == k + 1 ? 1 : 0;
      IntStream.range(starts[k], starts[k + 1]).forEach(i -> own[i] = factor * weights[i]);
    }
    return own;
  }

  /** Returns about this many of the nodes, evenly spread. */
  GroundNodes thinned(int most) {
    List<GroundMeans.Part> fewer = new ArrayList<>();
    for (GroundMeans.Part part : parts) {
      List<Site> nodes = part.rule().nodes();
      int count =
          Math.min(
              nodes.size(),
              Math.max(
                  LEAST_IN_A_PART,
                  (int)
                      (most * Math.max(part.share(), Math.min(LEAST_SHARE, 1.0 / parts.size())))));
      int[] order = neighbourly(nodes);
      int[] kept =
          IntStream.range(0, count)
              .map(k -> order[(int) ((k + 0.5) * order.length / count)])
              .toArray();
      fewer.add(
          new GroundMeans.Part(
              Quadrature.of(Indices.pick(nodes, kept), Vectors.select(part.rule().weights(), kept)),
              part.share()));
    }
    return new GroundNodes(fewer);
  }

  /** Returns an order that keeps neighbours together. */
  private static int[] neighbourly(List<Site> nodes) {
    return KdTree.of(new Block(SiteErrors.values(nodes)).places()).order();
  }
}
