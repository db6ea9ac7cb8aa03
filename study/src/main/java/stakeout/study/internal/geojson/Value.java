package stakeout.study.internal.geojson;

/**
 * One property of a feature.
 *
 * @param text as written; empty for null, and for a list or object
 * @param isNumber whether the file has it as a JSON number
 */
public record Value(String text, boolean isNumber) {
  static final Value NONE = new Value("", false);
}
