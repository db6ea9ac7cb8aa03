package stakeout.geodata.internal.shared.vector;

/**
 * One property of a feature.
 *
 * @param text as written; empty for null, and for a list or object
 * @param isNumber whether the file has it as a number
 */
public record Attribute(String text, boolean isNumber) {
  public static final Attribute NONE = new Attribute("", false);
}
