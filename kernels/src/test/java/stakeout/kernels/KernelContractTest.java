package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.Key;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Parameter;
import stakeout.core.Settings;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.KernelRows;

/** What every kernel that a study file can name must do, in each form that its keys allow. */
class KernelContractTest {
  private static final Set<KernelFamily> FAMILIES =
      Guice.createInjector(new KernelsModule()).getInstance(new Key<Set<KernelFamily>>() {});

  /** A type's own keys, its greatest dimension, and K(1, 1.5) at range 2 and variance 1. */
  private record Sample(String type, Map<String, Object> keys, int dimensions, double value) {}

  private static final double U = 0.25;

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("exponential", Map.of(), 4, Math.exp(-U)),
          new Sample("gaussian", Map.of(), 4, Math.exp(-U * U)),
          new Sample("matern", Map.of("nu", 1.5), 4, (1 + U) * Math.exp(-U)),
          new Sample("matern", Map.of("nu", 2.5), 4, (1 + U + U * U / 3) * Math.exp(-U)),
          // u·K₁(u), with K₁(0.25) from scipy.special.kv.
          new Sample("matern", Map.of("nu", 1.0), 4, U * 3.7470259744407115),
          new Sample("power-exponential", Map.of("power", 1.3), 4, Math.exp(-Math.pow(U, 1.3))),
          new Sample("spherical", Map.of(), 3, 1 - 1.5 * U + 0.5 * U * U * U),
          new Sample("triangular", Map.of(), 1, 1 - U),
          new Sample("brownian", Map.of(), 1, 1),
          new Sample("integrated-brownian", Map.of(), 1, 3.5 / 6),
          new Sample("white", Map.of(), 4, 0));

  private record Given(Map<String, Object> values) implements Settings {
    @Override
    public boolean has(String key) {
      return values.containsKey(key);
    }

    @Override
    public boolean isList(String key) {
      return values.get(key) instanceof double[];
    }

    @Override
    public double number(String key) {
      return (double) values.get(key);
    }

    @Override
    public double[] numbers(String key) {
      return isList(key) ? (double[]) values.get(key) : new double[] {number(key)};
    }

    @Override
    public boolean flag(String key) {
      return has(key);
    }

    @Override
    public String text(String key) {
      return (String) values.get(key);
    }

    @Override
    public Settings section(String key, Set<String> keys) {
      return (Settings) values.get(key);
    }
  }

  private static KernelFamily family(Sample sample) {
    return FAMILIES.stream().filter(f -> f.type().equals(sample.type)).findFirst().orElseThrow();
  }

  private static Kernel create(Sample sample, Map<String, Object> more) {
    Map<String, Object> keys = new HashMap<>(Map.of("range", 2.0));
    keys.putAll(sample.keys);
    keys.putAll(more);
    keys.keySet().retainAll(family(sample).keys());
    return family(sample).create(new Given(keys));
  }

  @Test
  void everyRegisteredFamilyHasASample() {
    assertThat(SAMPLES.stream().map(Sample::type).distinct())
        .containsExactlyInAnyOrderElementsOf(FAMILIES.stream().map(KernelFamily::type).toList());
  }

  @TestFactory
  Stream<DynamicTest> everyKernelKeepsTheContract() {
    return SAMPLES.stream().map(s -> DynamicTest.dynamicTest(s.type + s.keys, () -> checkForms(s)));
  }

  private static void checkForms(Sample sample) {
    Kernel plain = create(sample, Map.of());
    assertThat(plain.name()).isEqualTo(sample.type);
    assertThat(plain.covariance(new double[] {1}, new double[] {1.5}))
        .isCloseTo(sample.value, within(1e-12));
    for (int dimension = 1; dimension <= sample.dimensions; dimension++) {
      check(plain, dimension);
    }
    if (sample.dimensions < 4) {
      assertThatThrownBy(() -> plain.checkDimension(sample.dimensions + 1))
          .isInstanceOf(InputException.class);
    }
    check(Kernels.sum(plain, Kernels.exponential(1)), 1);
    check(Kernels.product(plain, Kernels.gaussian(1)), 2);
    check(create(sample, Map.of("product", true, "range", new double[] {1, 2, 3})), 3);
    if (sample.dimensions > 1) {
      check(create(sample, Map.of("range", new double[] {1, 3})), 2);
      check(
          create(sample, Map.of("anisotropy", new Given(Map.of("angle", 30.0, "ratio", 0.4)))), 2);
    }
  }

  private static void check(Kernel kernel, int dimension) {
    kernel.checkDimension(dimension);
    SplittableRandom random = new SplittableRandom(dimension);
    double[][] sites = new double[25][];
    Arrays.setAll(sites, i -> random.doubles(dimension, 0.1, 3).toArray());
    Matrix matrix = new Matrix(sites.length, sites.length);
    for (int i = 0; i < sites.length; i++) {
      for (int j = 0; j < sites.length; j++) {
        matrix.set(i, j, kernel.covariance(sites[i], sites[j]));
      }
    }
    assertThat(matrix.data).containsExactly(matrix.transposed().data, within(1e-13));
    assertThat(LinearAlgebra.portable().eigen(matrix).values()[0]).isGreaterThan(-1e-11);
    checkBlocks(kernel, sites, matrix, random);
    checkFactors(kernel, sites[0], sites[1]);
    checkParameters(kernel, sites[0], sites[1]);
  }

  /** The rows along a block equal the pairs, and their gradient equals finite differences. */
  private static void checkBlocks(
      Kernel kernel, double[][] sites, Matrix pairs, SplittableRandom random) {
    int dimension = sites[0].length;
    double[][] byAxis = new double[dimension][];
    Arrays.setAll(byAxis, axis -> Arrays.stream(sites).mapToDouble(s -> s[axis]).toArray());
    KernelRows rows = KernelRows.of(kernel, byAxis);
    double[] row = new double[sites.length];
    rows.fill(sites[3], row);
    assertThat(row).containsExactly(pairs.row(3), within(1e-11));
    checkTriangle(kernel, dimension, random);
    double[] site = random.doubles(dimension, 0.1, 3).toArray();
    double[] weights = random.doubles(sites.length, -1, 1).toArray();
    double[] gradient = new double[dimension];
    rows.addGradient(site, weights, gradient);
    for (int axis = 0; axis < dimension; axis++) {
      double[] above = site.clone();
      double[] below = site.clone();
      above[axis] += 1e-6;
      below[axis] -= 1e-6;
      double slope =
          IntStream.range(0, sites.length)
              .mapToDouble(
                  j ->
                      weights[j]
                          * (kernel.covariance(above, sites[j])
                              - kernel.covariance(below, sites[j]))
                          / 2e-6)
              .sum();
      assertThat(gradient[axis]).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
    }
  }

  /** Long rows take another loop than short ones. */
  private static void checkTriangle(Kernel kernel, int dimension, SplittableRandom random) {
    double[][] byAxis = new double[dimension][];
    Arrays.setAll(byAxis, axis -> random.doubles(72, 0.1, 3).toArray());
    IntFunction<double[]> site = j -> Arrays.stream(byAxis).mapToDouble(axis -> axis[j]).toArray();
    for (int from : new int[] {3, 70}) {
      assertThat(KernelRows.of(kernel, byAxis).lower(byAxis, from, from + 2))
          .containsExactly(
              IntStream.range(from, from + 2)
                  .boxed()
                  .flatMapToDouble(
                      i ->
                          IntStream.rangeClosed(0, i)
                              .mapToDouble(j -> kernel.covariance(site.apply(i), site.apply(j))))
                  .toArray(),
              within(1e-11));
    }
  }

  private static void checkFactors(Kernel kernel, double[] s, double[] t) {
    List<Kernel> factors = kernel.factors(s.length);
    double product = factors.isEmpty() ? kernel.covariance(s, t) : 1;
    for (int axis = 0; axis < factors.size(); axis++) {
      product *= factors.get(axis).covariance(new double[] {s[axis]}, new double[] {t[axis]});
    }
    assertThat(product).isCloseTo(kernel.covariance(s, t), within(1e-12));
  }

  private static void checkParameters(Kernel kernel, double[] s, double[] t) {
    assertThat(kernel.parameters()).isNotEmpty();
    for (Parameter parameter : kernel.parameters()) {
      Kernel changed = kernel.with(parameter.name(), 0.9 * parameter.value());
      assertThat(changed.parameters())
          .anyMatch(p -> p.name().equals(parameter.name()) && p.value() == 0.9 * parameter.value());
      assertThat(changed.with(parameter.name(), parameter.value()).covariance(s, t))
          .isCloseTo(kernel.covariance(s, t), within(1e-12));
      assertThatThrownBy(() -> kernel.with(parameter.name(), Double.NaN))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("NaN");
    }
    assertThatThrownBy(() -> kernel.with("sill", 1)).isInstanceOf(InputException.class);
  }
}
