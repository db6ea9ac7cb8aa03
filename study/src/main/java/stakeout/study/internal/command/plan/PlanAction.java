package stakeout.study.internal.command.plan;

import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.command.optimize.Changes;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.ground.GroundWords;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.OptimizeSpec;

/** The first sentence of a plan: what to do. */
record PlanAction(Problem study, Optimized optimized) {
  boolean isUnchanged() {
    return optimized.changes().added().isEmpty() && optimized.changes().closed().isEmpty();
  }

  String sentence() {
    return isUnchanged() ? asItIs() : action(optimized.changes());
  }

  private OptimizeSpec goal() {
    return study.spec().optimize().orElseThrow();
  }

  int stations() {
    return study
        .constraints()
        .stations()
        .map(list -> list.all().size())
        .orElse(study.inputs().designs().get(0).sites().size());
  }

  private String asItIs() {
    if (goal().typicalError().isPresent()) {
      return "The "
          + stations()
          + " stations reach that already; --remove shows which could close.";
    }
    if (goal().size().isPresent() && !goal().protect().isEmpty()) {
      return "Keep the protected stations alone, in place of all " + stations() + ".";
    }
    return goal().budget().isPresent()
        ? "The budget buys no new site."
        : "This is the network of "
            + stations()
            + " stations as it is; --add K or --remove K plans a change.";
  }

  private String action(Changes changes) {
    int added = changes.added().size();
    String sites = added == 1 ? "this site" : "these " + added + " sites";
    if (study.data().isEmpty()) {
      GroundWords words = study.ground().words();
      return words.starting().formatted(sites.replace("site", words.place()));
    }
    if (goal().size().isPresent() && !goal().protect().isEmpty()) {
      int kept = study.constraints().keep().map(design -> design.sites().size()).orElse(0);
      return "Keep the %s, and measure at %s in place of the other %s."
          .formatted(Digits.count(kept, "protected station"), sites, stations() - kept);
    }
    if (goal().size().isPresent()) {
      return "Measure at %s, a new network in place of the %s stations."
          .formatted(sites, stations());
    }
    if (changes.closed().isEmpty()) {
      GroundWords words = study.ground().words();
      return words.adding().formatted(sites.replace("site", words.place()), stations());
    }
    int closed = changes.closed().size();
    int shielded = study.constraints().stations().orElseThrow().shielded().size();
    return "Close %s of the %s stations%s%s."
        .formatted(
            closed == 1 ? "this one" : "these " + closed,
            stations(),
            shielded > 0 ? " (" + shielded + " protected)" : "",
            added > 0 ? ", and add " + sites : "");
  }
}
