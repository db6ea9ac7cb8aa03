package stakeout.study.internal.read;

import com.google.inject.TypeLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.designs.Search;
import stakeout.study.NamedCriterion;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.Services;
import stakeout.study.internal.file.Section;

/** Reads {@code criterion} and {@code risk}. */
public final class CriterionReader {
  private final LoadedStudy study;
  private final Map<String, NamedCriterion> added;
  private final String name;
  private final boolean worst;

  public CriterionReader(LoadedStudy study) {
    this.study = study;
    this.added =
        Services.byName(
            study.run().services().all(new TypeLiteral<Set<NamedCriterion>>() {}),
            NamedCriterion::name);
    Section root = study.root();
    List<String> names = new ArrayList<>(List.of("imspe", "smspe", "targets"));
    for (String own : added.keySet()) {
      if (names.contains(own)) {
        throw new InputException("'" + own + "' is a built-in criterion; give yours another name");
      }
      names.add(own);
    }
    this.name = root.find("criterion").map(node -> node.choice(names)).orElse("imspe");
    this.worst = root.has("risk") && root.get("risk").choice("mean", "worst").equals("worst");
    if (worst && !root.has("prior")) {
      throw root.get("risk").error("`risk: worst` needs a `prior` to range over; add one");
    }
  }

  public String name() {
    return name;
  }

  /** Tells whether the risk is the worst regret. */
  public boolean isWorstRegret() {
    return worst;
  }

  /** Returns the study's criterion at fixed parameters, with {@code estimated} applied. */
  public Criterion fixed() {
    return fixed(name);
  }

  /** Returns a criterion's mean under the study's prior, if it has one. */
  public Criterion mean(String criterion) {
    Criterion fixed = fixed(criterion);
    return study.prior().map(fixed::under).orElse(fixed);
  }

  /** Returns the study's criterion under its risk. */
  public Criterion underRisk() {
    if (!worst) {
      return mean(name);
    }
    Search search =
        Search.of(study.model(), fixed(), study.run().solvers()).seed(study.run().seed());
    return study
        .root()
        .get("risk")
        .build(() -> study.constraints().on(search).worstRegret(study.prior().orElseThrow()));
  }

  private Criterion fixed(String criterion) {
    Domain domain = study.domain();
    if (study.covariates().areUsedBy(0)
        && !criterion.equals("targets")
        && !added.containsKey(criterion)) {
      Site any = domain.quadrature(1, List.of()).nodes().get(0);
      study
          .root()
          .find("domain")
          .ifPresent(n -> n.check(() -> study.covariates().fromDomain(any, 0)));
    }
    Criterion plain =
        switch (criterion) {
          case "imspe" -> Criteria.imspe(domain);
          case "smspe" -> Criteria.smspe(domain);
          case "targets" -> Criteria.targets(domain, study.targets());
          default -> Objects.requireNonNull(added.get(criterion)).on(domain);
        };
    if (plain instanceof ErrorCriterion error) {
      return study.root().has("estimated") ? error.using(study.measure()) : error;
    }
    if (study.root().has("estimated")) {
      study.run().warn("`estimated` does not apply to the criterion '" + criterion + "'");
    }
    return plain;
  }
}
