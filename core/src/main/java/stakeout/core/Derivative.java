package stakeout.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A partial derivative, given by its order along each axis. */
public final class Derivative {
  /** No derivative: the value itself. */
  public static final Derivative NONE = new Derivative(new int[0]);

  private static final int MAX_ORDER = 8;

  private final int[] orders;
  private final int total;

  private Derivative(int[] orders) {
    int length = orders.length;
    while (length > 0 && orders[length - 1] == 0) {
      length--;
    }
    this.orders = Arrays.copyOf(orders, length);
    int sum = 0;
    for (int order : orders) {
      sum += order;
    }
    this.total = sum;
  }

  /** Returns the derivative with these orders: {@code of(1, 1)} is ∂²/∂x∂y. */
  public static Derivative of(int... orders) {
    for (int order : orders) {
      if (order < 0 || order > MAX_ORDER) {
        throw new InputException(
            "derivative has the order " + order + "; use orders from 0 to " + MAX_ORDER);
      }
    }
    return new Derivative(orders);
  }

  /** Returns the first derivative along one axis, counting from 0. */
  public static Derivative along(int axis) {
    return NONE.then(axis);
  }

  /** Returns this derivative, differentiated once more along an axis. */
  public Derivative then(int axis) {
    int[] raised = Arrays.copyOf(orders, Math.max(orders.length, axis + 1));
    raised[axis]++;
    return new Derivative(raised);
  }

  /** Returns the order along one axis. */
  public int order(int axis) {
    return axis < orders.length ? orders[axis] : 0;
  }

  /** Returns the sum of the orders. */
  public int total() {
    return total;
  }

  /** Returns the lowest dimension in which this derivative makes sense. */
  public int minimumDimension() {
    return orders.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Derivative derivative && Arrays.equals(orders, derivative.orders);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(orders);
  }

  @Override
  public String toString() {
    return total == 0 ? "value" : "derivative " + Arrays.toString(orders);
  }
}
