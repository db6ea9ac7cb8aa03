package stakeout.designs.internal.search;

final class Tuning {
  private Tuning() {}

  static double get(String name, double usual) {
    String value = System.getProperty("t." + name);
    return value == null ? usual : Double.parseDouble(value);
  }
}
