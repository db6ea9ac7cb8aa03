package stakeout.study.internal.command.sample;

import java.util.List;
import java.util.stream.Stream;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.ground.Extent;
import stakeout.study.internal.sample.ZoneSampler;
import stakeout.study.internal.spec.StudySpec;

/** What a probability sample says of itself. */
record SampleWording(Sample sample, StudySpec study, long seed) {
  List<String> sentences() {
    return Stream.of(
            lead(), chances(), spread(), spares(), excluded(), stations(), repeat(), next())
        .filter(sentence -> !sentence.isEmpty())
        .toList();
  }

  String ground() {
    Extent extent = sample.frame().extent();
    return extent.isCount()
        ? Digits.count((long) extent.size(), "place")
        : "%s %s of %s %s"
            .formatted(
                extent.dimension() == 2 ? "an" : "a",
                extent.noun(),
                Digits.rounded(extent.size(), 4),
                extent.unit())
            .strip();
  }

  private String lead() {
    return "This is a probability sample of %s from %s%s."
        .formatted(
            Digits.count(sample.sites().size(), "site"),
            ground(),
            sample.hasZones() ? ", in " + Digits.count(sample.zones().size(), "zone") : "");
  }

  private String chances() {
    boolean finite = sample.frame().isFinite();
    String noun = finite ? "chance" : "density of sites";
    int certain = sample.zones().stream().mapToInt(ZoneSampler::certain).sum();
    String within = sample.hasZones() ? "Within a zone, the " : "The ";
    if (study.weight().isPresent()) {
      return within
          + noun
          + " follows the weight"
          + (certain == 0
              ? ""
              : ", but for "
                  + Digits.count(certain, "place")
                  + " that would pass 1, and so cannot be missed")
          + "; `inclusion` gives it.";
    }
    return within
        + noun
        + " is the same everywhere"
        + (sample.hasZones()
            ? "; `inclusion` gives it."
            : ": "
                + (Digits.of(sample.sites().get(0).inclusion(), 4) + " " + sample.unit()).strip()
                + ".");
  }

  private String spread() {
    List<String> names = sample.frame().covariateNames();
    return "The sites are spread over the ground%s, which makes the mean more accurate and leaves the chances as they are."
        .formatted(names.isEmpty() ? "" : " and over " + String.join(", ", names));
  }

  private String spares() {
    if (sample.spares().isEmpty()) {
      return "";
    }
    return "For a site that cannot be reached, take the next unused spare%s, wherever it lies; picking a near one would change the chances.%s"
        .formatted(
            sample.hasZones() ? " of its zone" : "",
            sample.zones().stream().allMatch(ZoneSampler::sparesAreExact)
                ? ""
                : " The spares' own chances follow the weight only roughly, since the likeliest"
                    + " places are used up.");
  }

  private String excluded() {
    return sample.frame().excluded().isEmpty()
        ? ""
        : "The excluded ground had no chance, so the estimate will be of the rest alone.";
  }

  private String stations() {
    return study.table().isEmpty()
        ? ""
        : "The table's stations are no part of the sample, since they were not drawn with known"
            + " chances.";
  }

  private String repeat() {
    return "It was drawn with --seed %s, which repeats it. Keep the first sample that you draw: choosing among several changes the chances."
        .formatted(seed);
  }

  private String next() {
    return "Fill a column of values into add.csv, which --out writes, and give that to `stakeout estimate`. Leave a site that was not reached blank%s."
        .formatted(
            sample.spares().isEmpty() ? "" : ", and add the rows of spares.csv that were tried");
  }
}
