package stakeout.report.internal.svg;

/** A finished picture: the root element of an SVG file, which may also stand in a page. */
public record Picture(String svg) {
  /** Returns the text of a file that holds the picture alone. */
  public String document() {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg;
  }
}
