package stakeout.study.internal.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.Version;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.file.Yaml;
import stakeout.study.internal.read.ModelWriter;
import stakeout.study.internal.table.TableOptions;

/** Writes a study again with its fitted model, and with what the other commands need. */
final class FittedStudy {
  private FittedStudy() {}

  static String text(LoadedStudy study, Fitting.Candidate fitted, Path folder) {
    Section root = study.root();
    List<String> flags = study.run().tableOptions().entries();
    Section data = root.get("data").openSection();
    List<String> source =
        new ArrayList<>(
            Yaml.entries(
                data, folder, key -> key.equals("file") || TableOptions.KEYS.contains(key)));
    flags.stream()
        .filter(flag -> !data.has(flag.substring(0, flag.indexOf(':'))))
        .forEach(source::add);
    List<String> whole = new ArrayList<>(source);
    whole.addAll(
        Yaml.entries(data, folder, key -> !key.equals("file") && !TableOptions.KEYS.contains(key)));
    List<String> lines =
        new ArrayList<>(List.of("# The model was fitted by Stakeout " + Version.current() + "."));
    boolean covariates = study.covariates().areUsedBy(0);
    if (!root.has("domain")) {
      lines.add(
          covariates
              ? "# The trend's columns are known at the stations alone, so they are the targets."
              : "# Give the true region here.");
      lines.add(
          "domain: " + (covariates ? "{points: " + Yaml.section(source) + "}" : "{hull: data}"));
    }
    lines.add(Yaml.entry("data", Yaml.section(whole)));
    lines.add("model:");
    ModelWriter.entries(fitted.form(), fitted.fit().model(), root, folder)
        .forEach(entry -> lines.add("  " + entry));
    lines.addAll(Yaml.entries(root, folder, key -> !key.matches("data|model|fit|\\$schema")));
    lines.add("fit: {method: " + fitted.fit().method().name().toLowerCase(Locale.ROOT) + "}");
    if (!root.has("optimize")) {
      int sites = study.designs().get(0).sites().size();
      int step = Math.max(1, Math.min(10, sites / 10));
      lines.add("# A first question to ask; change it to yours.");
      lines.add(
          covariates
              ? "optimize: {size: " + (sites - step) + ", candidates: data}"
              : "optimize: {size: " + (sites + step) + ", keep: data}");
    }
    return String.join("\n", lines) + "\n";
  }
}
