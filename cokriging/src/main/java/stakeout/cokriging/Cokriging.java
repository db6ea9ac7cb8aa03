package stakeout.cokriging;

import java.util.stream.Stream;
import stakeout.cokriging.internal.Bivariate;
import stakeout.cokriging.internal.Coregionalisation;
import stakeout.cokriging.internal.Markov;
import stakeout.cokriging.internal.Ns1;
import stakeout.cokriging.internal.Ns2;
import stakeout.cokriging.internal.Ns3;
import stakeout.cokriging.internal.Proportional;
import stakeout.cokriging.internal.Structure;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.internal.shared.Checks;
import stakeout.kernels.Kernels;

/**
 * Covariances of several variables, for {@link Model#of(Covariance)}. The bivariate models are
 * those of Dasgupta, Mukhopadhyay and Keith (arXiv:2004.13967).
 *
 * <p>The primary kernel is C₁₁ = σ₁₁R, and its parameters keep their names. Below, σ₂₂ is {@code
 * variance2}, λc is {@code correlation}, s = λc√(σ₁₁σ₂₂), u = θ|h| in the primary's own metric, and
 * d is the dimension, which is 3 on the globe. A kernel with no {@code variance} parameter counts
 * as a correlation.
 *
 * <p>{@link Covariance#with} checks one parameter's own range. A limit that ties several together
 * is checked when the covariance is used, so they may be changed in any order.
 */
public final class Cokriging {
  private Cokriging() {}

  /**
   * Returns C₁₂ = ρC₁₁ and C₂₂ = ρ²C₁₁ + (σ₂₂ − ρ²σ₁₁)C_R, which needs σ₂₂ > ρ²σ₁₁.
   *
   * @param residual the correlation C_R; its parameters are named {@code residual.theta} and so on
   */
  public static Covariance generalizedMarkov(
      Kernel primary, double rho, double variance2, Kernel residual) {
    return Bivariate.of(new Markov(rho, residual), primary, variance2);
  }

  /** Returns C₁₂ = sR and C₂₂ = σ₂₂R, which needs |λc| &lt; 1. */
  public static Covariance proportional(Kernel primary, double correlation, double variance2) {
    return Bivariate.of(new Proportional(correlation), primary, variance2);
  }

  /** Returns Mat(0.5): the proportional model with R = λ^|h|, so that θ = −ln λ. */
  public static Covariance matHalf(
      double lambda, double variance, double correlation, double variance2) {
    return proportional(
        Kernels.exponential(rate(lambda)).withVariance(variance), correlation, variance2);
  }

  /** Returns Mat(1.5): the proportional model with R = (1 − |h| ln λ)λ^|h|. */
  public static Covariance matThreeHalves(
      double lambda, double variance, double correlation, double variance2) {
    return proportional(
        Kernels.matern(1.5, rate(lambda)).withVariance(variance), correlation, variance2);
  }

  /** Returns Mat(∞): the proportional model with R = λ^(h²). */
  public static Covariance matInfinity(
      double lambda, double variance, double correlation, double variance2) {
    return proportional(
        Kernels.gaussian(rate(lambda)).withVariance(variance), correlation, variance2);
  }

  /** Returns C₁₂ = sR and C₂₂ = σ₂₂(λc²R + (1 − λc²)R²) for R = e⁻ᵘ, which needs |λc| &lt; 1. */
  public static Covariance ns1(Kernel primary, double correlation, double variance2) {
    return Bivariate.of(new Ns1(correlation), primary, variance2);
  }

  /** Returns C₁₂ = s·e^(−αu) and C₂₂ = σ₂₂R for R = e⁻ᵘ, which needs |λc| ≤ min(αᵈ, 1/α). */
  public static Covariance ns2(Kernel primary, double correlation, double alpha, double variance2) {
    return Bivariate.of(new Ns2(correlation, alpha), primary, variance2);
  }

  /**
   * Returns C₁₂ = s(1 + u)R and C₂₂ = σ₂₂(1 + u + u²/3)R for R = e⁻ᵘ, which needs λc² ≤ (d + 3)/(3d
   * + 3).
   */
  public static Covariance ns3(Kernel primary, double correlation, double variance2) {
    return Bivariate.of(new Ns3(correlation), primary, variance2);
  }

  /** Returns one part of a linear model of coregionalisation: a positive semidefinite B times K. */
  public static Part part(Kernel kernel, double[]... matrix) {
    return new Part(Structure.of(kernel, matrix));
  }

  /**
   * Returns the linear model of coregionalisation Cᵢⱼ = Σ BᵢⱼK, for any number of variables. The
   * first part's parameters are its kernel's, as in {@code part1.theta}, and {@code
   * part1.variance}, {@code part1.variance2}, {@code part1.correlation}, {@code
   * part1.correlation1_3} and so on.
   */
  public static Covariance lmc(Part... parts) {
    return Coregionalisation.of(Stream.of(parts).map(part -> part.structure).toList());
  }

  /** A kernel with its matrix, made by {@link #part}. */
  public static final class Part {
    private final Structure structure;

    private Part(Structure structure) {
      this.structure = structure;
    }
  }

  private static double rate(double lambda) {
    if (!(lambda > 0 && lambda < 1)) {
      throw new InputException(
          "lambda is " + Checks.show(lambda) + "; it must be above 0 and below 1");
    }
    return -Math.log(lambda);
  }
}
