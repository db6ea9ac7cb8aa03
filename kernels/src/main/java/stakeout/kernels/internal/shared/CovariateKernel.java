package stakeout.kernels.internal.shared;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import stakeout.core.Covariance;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.KernelBlocks;
import stakeout.core.internal.shared.blup.KernelTrait;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.kernels.internal.FastExp;

/**
 * The covariance of a field that may vary in space, with its covariates, or with both at once:
 *
 * <pre>
 * K = S(s, t) + σ² [ M(1.5 u) + M(2 √(a² + u²)) + 2 c(s)·c(t)/p + 3 ]      M(x) = (1 + x) e⁻ˣ
 * </pre>
 *
 * <p>S is a kernel in space, a the distance between two scaled places, and c the p standardised
 * covariates. u² is the mean squared difference of their standardised ranks, so that a long tail
 * does not make all other places look alike. Two classes are two units apart, and their product is
 * 1 if they are the same. The constant stands for an unknown mean.
 */
public final class CovariateKernel implements Kernel, KernelBlocks, KernelTrait.Source {
  private static final double MEAN = 3;
  private static final double CLASSES_APART = 2;
  private static final int REMEMBERED = 50_000;

  /** A site as the kernel sees it. */
  public record Features(double[] place, double[] quantities, double[] ranks, double[] classes) {}

  private final List<Covariance.Term> space;
  private final double variance;
  private final Function<Site, Features> features;

  /** Equal sites may carry different covariates, so these go by identity. */
  private final Cache<Site, Features> known =
      CacheBuilder.newBuilder().weakKeys().maximumSize(REMEMBERED).build();

  public CovariateKernel(Kernel space, double variance, Function<Site, Features> features) {
    this.space = Model.of(space).covariance().terms();
    this.variance = variance;
    this.features = features;
  }

  private Features of(Site site) {
    Features own = known.getIfPresent(site);
    if (own == null) {
      own = features.apply(site);
      known.put(site, own);
    }
    return own;
  }

  private double beyondSpace(Features s, Features t) {
    double apart = 0;
    for (int k = 0; k < s.place.length; k++) {
      apart += (s.place[k] - t.place[k]) * (s.place[k] - t.place[k]);
    }
    double unlike = 0;
    double product = 0;
    for (int k = 0; k < s.quantities.length; k++) {
      unlike += (s.ranks[k] - t.ranks[k]) * (s.ranks[k] - t.ranks[k]);
      product += s.quantities[k] * t.quantities[k];
    }
    for (int k = 0; k < s.classes.length; k++) {
      unlike += s.classes[k] == t.classes[k] ? 0 : CLASSES_APART * CLASSES_APART;
      product += s.classes[k] == t.classes[k] ? 1 : 0;
    }
    int count = s.quantities.length + s.classes.length;
    return variance
        * (matern(1.5 * Math.sqrt(unlike / count))
            + matern(2 * Math.sqrt(apart + unlike / count))
            + 2 * product / count
            + MEAN);
  }

  private static double matern(double x) {
    return (1 + x) * FastExp.ofNegated(x);
  }

  @Override
  public Matrix between(List<Site> rows, List<Site> columns) {
    Matrix all =
        Gram.between(space, SiteErrors.values(rows), new Block(SiteErrors.values(columns)));
    Features[] across = columns.stream().map(this::of).toArray(Features[]::new);
    for (int i = 0; i < all.rows; i++) {
      Features own = of(rows.get(i));
      for (int j = 0; j < across.length; j++) {
        all.add(i, j, beyondSpace(own, across[j]));
      }
    }
    return all;
  }

  @Override
  public double[] variances(List<Site> sites) {
    return sites.stream().mapToDouble(site -> covariance(site, site)).toArray();
  }

  private double covariance(Site s, Site t) {
    return Gram.entry(space, Observation.at(s), Observation.at(t)) + beyondSpace(of(s), of(t));
  }

  @Override
  public double covariance(double[] s, double[] t) {
    return covariance(Site.at(s), Site.at(t));
  }

  @Override
  public String name() {
    return "space and covariates";
  }

  @Override
  public Set<KernelTrait> traits() {
    return Set.of(KernelTrait.READS_SITES);
  }
}
