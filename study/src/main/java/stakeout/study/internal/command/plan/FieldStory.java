package stakeout.study.internal.command.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.SurveyField;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;

/** What a plan says and shows of its field as it is today, for a command that plans nothing. */
public final class FieldStory {
  private final Problem study;
  private final PlanMap map;
  private final Optional<SurveyAccount> account;

  public FieldStory(Problem study) {
    this.study = study;
    this.map = new PlanMap(study, Optional.empty());
    this.account =
        study.field() instanceof SurveyField
            ? Optional.of(new SurveyAccount(study, List.of()))
            : Optional.empty();
  }

  public List<String> sentences() {
    return account.map(SurveyAccount::sentences).orElse(List.of());
  }

  public Listing map() {
    return map.listing();
  }

  public List<Exhibit> exhibits() {
    return Stream.of(
            account.map(SurveyAccount::exhibits).orElse(List.of()),
            List.<Exhibit>of(new Exhibit.Measured(study.inputs().measurements().quantity())),
            map.pictures(
                evidence -> account.map(survey -> survey.overDistance(evidence)).orElse(evidence)))
        .flatMap(List::stream)
        .toList();
  }

  public void writeFields(Json json) {
    json.integer("rows", study.inputs().rows());
    account.ifPresent(survey -> survey.writeFields(json));
  }
}
