package stakeout.study.internal.result;

import java.time.LocalDateTime;
import java.util.List;
import stakeout.bayes.History;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.study.internal.spec.Property;

/** The JSON fields that every result on a history has. */
public final class HistoryFields {
  private HistoryFields() {}

  /** Writes what was read, and the covariance that was learned from it. */
  public static void write(Json json, History learned) {

    List<LocalDateTime> dates = learned.readings().dates();
    json.object(
        "history",
        fields -> {
          fields.integer("stations", learned.readings().places().size());
          fields.integer("dates", dates.size());
          fields.text("first", HistoryField.show(dates.get(0)));
          fields.text("last", HistoryField.show(dates.get(dates.size() - 1)));
          fields.text("bin", Property.word(learned.readings().bin()));
          fields.number("share", learned.share());
          fields.flag("tailored", learned.isTailored());
          fields.text("kernel", learned.stationary().kernel().orElseThrow().name());
          writeScales(fields, learned.stationary());
          fields.number("common", learned.commonVariance());
          fields.texts(
              "tooFewReadings", learned.readings().scant().stream().map(Site::label).toList());
        });
  }

  public static void writeScales(Json json, Model model) {
    json.number("range", Parameters.get(model, "range").value());
    json.number("variance", Parameters.get(model, "variance").value());
    json.number("nugget", model.nugget(0));
  }
}
