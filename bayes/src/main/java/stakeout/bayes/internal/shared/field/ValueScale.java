package stakeout.bayes.internal.shared.field;

import stakeout.bayes.Transform;

/**
 * The one transform of a field's values, and the choice of the scale on which errors are given.
 *
 * @param backTransformed whether errors come back to the data's units, or stay on the model's scale
 */
public record ValueScale(Transform transform, boolean backTransformed) {
  public static final ValueScale LOGARITHMS = new ValueScale(Transform.LOG, false);

  public static ValueScale inDataUnits(Transform transform) {
    return new ValueScale(transform, true);
  }

  /** Returns the transform from the data's units to the scale of the errors. */
  public Transform reported() {
    return backTransformed ? Transform.NONE : transform;
  }

  /** Returns the transform from the scale of the errors to the model's. */
  public Transform remaining() {
    return backTransformed ? transform : Transform.NONE;
  }

  /** Tells whether errors are those of logarithms, and so are told as percentages. */
  public boolean isRelative() {
    return reported() == Transform.LOG;
  }

  /** Returns a root mean squared error e as it is told: itself, or of logarithms 100(eᵉ − 1). */
  public double told(double root) {
    return isRelative() ? 100 * Math.expm1(root) : root;
  }
}
