package stakeout.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A signed measure on the field and its derivatives: a predictor's weights, or a target. */
public final class SignedMeasure implements Functional {
  private final int dimension;
  private final List<Atom> atoms;

  private SignedMeasure(int dimension, List<Atom> atoms) {
    this.dimension = dimension;
    this.atoms = atoms;
  }

  /** Returns the measure made of these atoms, of which there is at least one. */
  public static SignedMeasure of(List<Atom> atoms) {
    if (atoms.isEmpty()) {
      throw new InputException("a measure has no atoms; give at least one");
    }
    return new SignedMeasure(atoms.get(0).observation().dimension(), List.copyOf(atoms));
  }

  /** Returns the point masses. */
  public List<Atom> atoms() {
    return atoms;
  }

  @Override
  public List<Atom> atoms(@Nullable Site kink) {
    return atoms;
  }

  @Override
  public int dimension() {
    return dimension;
  }
}
