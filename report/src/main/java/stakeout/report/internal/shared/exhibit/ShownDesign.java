package stakeout.report.internal.shared.exhibit;

import java.util.Arrays;
import java.util.List;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.svg.Trace;

/** One design in a comparison of errors: its file's name, its title, and the sites to show. */
public record ShownDesign(String file, String title, Design design, List<SiteGroup> groups) {
  private static final int MOST_SHOWN = 12;

  /** Shows the first few designs, each under its own name. */
  public static List<ShownDesign> ofFirst(List<Design> designs) {
    return designs.stream()
        .limit(MOST_SHOWN)
        .map(design -> new ShownDesign(design.name(), design.name(), design, SiteGroup.of(design)))
        .toList();
  }

  /** Shows a listed design as the one that a search had to beat. */
  public static ShownDesign rival(Design design) {
    String size = Digits.count(SiteGroup.primary(design).size(), "site");
    return new ShownDesign(
        "before", "'" + design.name() + "': " + size, design, SiteGroup.of(design));
  }

  /** Returns the lines along which a continuous design observes a plane. */
  public List<Trace> transects() {
    List<Axis> axes = design.axes();
    if (axes.size() != 2 || axes.get(0).isContinuous() == axes.get(1).isContinuous()) {
      return List.of();
    }
    boolean across = axes.get(0).isContinuous();
    double[] ends = axes.get(across ? 0 : 1).points();
    return Thinning.of(Arrays.stream(axes.get(across ? 1 : 0).points()).boxed().toList(), 500)
        .stream()
        .map(at -> new double[] {at, at})
        .map(level -> across ? new Trace(ends, level) : new Trace(level, ends))
        .toList();
  }
}
