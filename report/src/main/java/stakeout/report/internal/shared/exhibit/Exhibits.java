package stakeout.report.internal.shared.exhibit;

import java.util.List;
import java.util.Optional;

/** A command's exhibits, by their kind. */
public record Exhibits(List<Exhibit> list) {
  public <T extends Exhibit> List<T> all(Class<T> kind) {
    return list.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public <T extends Exhibit> Optional<T> first(Class<T> kind) {
    return all(kind).stream().findFirst();
  }

  /** Returns the plan's changes, if there are any. */
  public Optional<Exhibit.Decision> decision() {
    return first(Exhibit.Decision.class).filter(decision -> !decision.moves().isEmpty());
  }

  /** Returns the plan's changes, if each has its figure. */
  public Optional<Exhibit.Decision> stepwise() {
    return decision()
        .filter(plan -> plan.moves().stream().allMatch(move -> Double.isFinite(move.figure())));
  }

  public List<Exhibit.Station> stations() {
    return first(Exhibit.Stations.class).map(Exhibit.Stations::stations).orElse(List.of());
  }

  /** Returns what one measurement is called. */
  public String noun() {
    return first(Exhibit.Runs.class).isPresent() ? "run" : "station";
  }

  public Quantity measured() {
    return first(Exhibit.Measured.class).map(Exhibit.Measured::quantity).orElse(Quantity.UNNAMED);
  }

  /** Returns the plan's changes in their order, or none. */
  public List<Exhibit.Move> moves() {
    return decision().map(Exhibit.Decision::moves).orElse(List.of());
  }
}
