package stakeout.core.internal.shared.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BackEndTest {
  private static final LinearAlgebra PORTABLE = LinearAlgebra.portable();

  private static Matrix random(int rows, int columns, SplittableRandom random) {
    return new Matrix(rows, columns, random.doubles((long) rows * columns, -1, 1).toArray());
  }

  private static Matrix definite(int size, SplittableRandom random) {
    Matrix root = random(size, size, random);
    return PORTABLE.product(root, false, root, true).add(1, Matrix.identity(size));
  }

  /** The portable back end, and the native one where it loads. */
  private static List<LinearAlgebra> backEnds() {
    return Stream.concat(Stream.of(PORTABLE), OpenBlas.load().stream()).toList();
  }

  private static Matrix byDefinition(Matrix a, Matrix b) {
    Matrix product = new Matrix(a.rows, b.columns);
    for (int i = 0; i < a.rows; i++) {
      for (int j = 0; j < b.columns; j++) {
        for (int k = 0; k < a.columns; k++) {
          product.add(i, j, a.get(i, k) * b.get(k, j));
        }
      }
    }
    return product;
  }

  private static void assertClose(Matrix actual, Matrix expected) {
    assertThat(actual.data).containsExactly(expected.data, within(1e-10));
  }

  @Test
  void largeWorkIsNativeUnlessThatIsSwitchedOff() {
    assumeTrue(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "only this platform is sure to have the native library");
    boolean switchedOff = "false".equals(System.getProperty("stakeout.native"));
    assertThat(LinearAlgebra.forWork(1e12))
        .isInstanceOf(switchedOff ? OjAlgo.class : OpenBlas.class);
    assertThat(LinearAlgebra.forWork(1e3)).isSameAs(PORTABLE);
  }

  @Property(seed = "1", tries = 40)
  void productsFollowTheDefinition(@ForAll long seed, @ForAll boolean left, @ForAll boolean right) {
    SplittableRandom random = new SplittableRandom(seed);
    Matrix a = random(random.nextInt(1, 40), random.nextInt(1, 40), random);
    Matrix b = random(a.columns, random.nextInt(1, 40), random);
    Matrix start = random(a.rows, b.columns, random);
    for (LinearAlgebra algebra : backEnds()) {
      Matrix sum = start.copy();
      algebra.addProduct(
          -2, left ? a.transposed() : a, left, right ? b.transposed() : b, right, sum);
      assertClose(sum, start.copy().add(-2, byDefinition(a, b)));
    }
  }

  @Property(seed = "2", tries = 40)
  void factorsSolveAndInvert(@ForAll long seed, @ForAll @IntRange(min = 1, max = 90) int size) {
    SplittableRandom random = new SplittableRandom(seed);
    Matrix matrix = definite(size, random);
    Matrix right = random(size, random.nextInt(1, 20), random);
    for (LinearAlgebra algebra : backEnds()) {
      Matrix lower = matrix.copy();
      assertThat(algebra.cholesky(lower)).isTrue();
      assertClose(byDefinition(lower, lower.transposed()), matrix);
      Matrix solved = right.copy();
      algebra.solve(lower, false, solved);
      assertClose(byDefinition(lower, solved), right);
      algebra.solve(lower, true, solved);
      assertClose(byDefinition(matrix, solved), right);
      assertClose(byDefinition(matrix, algebra.inverse(lower)), Matrix.identity(size));
    }
  }

  /**
   * A check by random vectors costs the square of the size, where one by definition costs its cube.
   */
  @Property(seed = "4", tries = 3)
  void workInStripsIsRightAndTheSameOnAnyThreads(
      @ForAll long seed, @ForAll @IntRange(min = 1024, max = 1250) int size) {
    LinearAlgebra algebra = LinearAlgebra.forWork(1e12);

    SplittableRandom random = new SplittableRandom(seed);
    Matrix matrix =
        random(size, size, random).scale(1.0 / size).add(1, Matrix.identity(size)).mirrorLower();
    Matrix x = random(size, 1, random);
    Supplier<List<Matrix>> work =
        () -> {
          Matrix lower = matrix.copy();
          assertThat(algebra.cholesky(lower)).isTrue();
          return List.of(
              lower,
              algebra.invertTriangle(lower),
              algebra.inverse(lower),
              algebra.product(matrix, lower));
        };
    List<Matrix> found = onThreads(1, work);
    Matrix lower = found.get(0);
    assertClose(byDefinition(lower, byDefinition(lower.transposed(), x)), byDefinition(matrix, x));
    assertClose(byDefinition(found.get(1), byDefinition(lower, x)), x);
    assertClose(byDefinition(found.get(2), byDefinition(matrix, x)), x);
    assertClose(byDefinition(found.get(3), x), byDefinition(matrix, byDefinition(lower, x)));
    List<Matrix> again = onThreads(7, work);
    for (int k = 0; k < found.size(); k++) {
      assertThat(Arrays.mismatch(again.get(k).data, found.get(k).data)).isEqualTo(-1);
    }
    matrix.set(size - 1, size - 1, -1);
    assertThat(algebra.cholesky(matrix)).isFalse();
  }

  private static <T> T onThreads(int threads, Supplier<T> work) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return CompletableFuture.supplyAsync(work, pool).join();
    } finally {
      pool.shutdown();
    }
  }

  @Property(seed = "5", tries = 10)
  void manyColumnsAreWhitenedAsOneIs(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int size) {
    SplittableRandom random = new SplittableRandom(seed);
    Matrix matrix = definite(size, random);
    Matrix right = random(size, 120, random);
    for (LinearAlgebra algebra : backEnds()) {
      Factor factor = Factor.of(matrix.copy(), algebra);
      assertClose(byDefinition(factor.lower(), factor.whiten(right.copy())), right);
      assertClose(
          byDefinition(factor.lower().transposed(), factor.whitenTransposed(right.copy())), right);
    }
  }

  @Property(seed = "3", tries = 20)
  void eigenvectorsRebuildTheMatrix(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int size) {
    Matrix matrix = definite(size, new SplittableRandom(seed));
    for (LinearAlgebra algebra : backEnds()) {
      LinearAlgebra.Eigen eigen = algebra.eigen(matrix);
      assertThat(eigen.values()).isSorted();
      assertClose(
          byDefinition(eigen.vectors().transposed().scaleColumns(eigen.values()), eigen.vectors()),
          matrix);
    }
  }

  @Test
  void anIndefiniteMatrixHasNoFactor() {
    for (LinearAlgebra algebra : backEnds()) {
      assertThat(algebra.cholesky(new Matrix(2, 2, new double[] {1, 2, 2, 1}))).isFalse();
    }
  }
}
