package stakeout.study.internal.job;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Parameter;
import stakeout.designs.Claim;
import stakeout.designs.Search;
import stakeout.designs.Verdict;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.read.Constraints;
import stakeout.study.internal.read.PriorReader;
import stakeout.study.internal.result.Outcome;

/** The {@code verify} command. */
public final class VerifyJob {
  private static final List<String> KEYS =
      List.of("optimal", "size", "keep", "candidates", "derivatives", "secondary");

  private record Question(Claim claim, Constraints constraints, List<String> varied) {}

  private VerifyJob() {}

  /** Refuses a faulty {@code claim}, if the study has one. */
  public static void check(LoadedStudy study) {
    study.root().find("claim").ifPresent(node -> read(node, study));
  }

  /** Tells whether the claim gives this parameter a range, so that the model need not give it. */
  public static boolean varies(LoadedStudy study, Parameter parameter) {
    return study.root().find("claim").stream()
        .flatMap(claim -> claim.openSection().entries().stream())
        .anyMatch(entry -> parameter.matches(entry.key()));
  }

  public static Outcome run(LoadedStudy study) {
    Node node =
        study
            .root()
            .find("claim")
            .orElseThrow(
                () ->
                    study.lacks(
                        "claim",
                        "add one, such as `claim: {optimal: equispaced, keep: ends, size: [3,"
                            + " 8]}`"));
    Question question = read(node, study);
    Search search =
        OptimizeJob.search(
            study,
            study.modelApartFrom(parameter -> varies(study, parameter)),
            question.constraints);
    Verdict verdict = node.build(() -> search.verify(question.claim));
    if (verdict.stoppedEarly()) {
      study.run().warn("the hunt was cut short, so part of the claim was not tried");
    }
    verdict.counterexample().ifPresent(found -> study.run().warn(found.score().warnings()));
    return new Verified(study, verdict, question.varied);
  }

  private static Question read(Node node, LoadedStudy study) {
    List<Parameter> parameters = study.stated().value().parameters();
    Section open = node.openSection();
    List<Node> ranges =
        open.entries().stream()
            .filter(e -> parameters.stream().anyMatch(p -> p.matches(e.key())))
            .toList();
    Section section =
        open.allowing(
            Stream.of(KEYS.stream(), Stream.of("theta"), ranges.stream().map(Node::key))
                .flatMap(keys -> keys)
                .distinct()
                .toList());
    section.find("theta").ifPresent(theta -> PriorReader.checkName(theta, "theta", study));
    if (study.criteria().isWorstRegret()) {
      throw node.error("a claim is checked under `risk: mean`; remove `risk: worst`");
    }
    Claim claim = designs(section, study);
    for (Node range : ranges) {
      if (parameters.stream().anyMatch(p -> p.matches(range.key()) && PriorReader.covers(study, p))
          || study.root().find("prior").filter(p -> p.is("data")).isPresent()) {
        throw range.error(
            "`" + range.key() + "` has both a prior and a range in the claim; keep one");
      }
      double[] ends = span(range);
      Claim narrower = claim;
      range.check(
          () -> Arrays.stream(ends).forEach(end -> study.stated().value().with(range.key(), end)));
      claim = range.build(() -> narrower.over(range.key(), ends[0], ends[1]));
    }
    return new Question(
        claim,
        Constraints.read(Optional.of(section), study),
        ranges.stream().map(Node::key).toList());
  }

  private static Claim designs(Section section, LoadedStudy study) {
    Node optimal = section.get("optimal");
    if (optimal.is("equispaced")
        && (section.has("size") || study.designs().stream().noneMatch(d -> optimal.is(d.name())))) {
      Node size = section.get("size");
      double[] sizes = span(size);
      size.items().forEach(item -> item.integer(1, Constraints.MAX_SIZE));
      return size.build(() -> Claim.equispaced((int) sizes[0], (int) sizes[1]));
    }
    Design design = study.finiteDesign(optimal, "equispaced");
    int sites = design.sites().size();
    section
        .find("size")
        .filter(size -> span(size)[0] > sites || span(size)[1] < sites)
        .ifPresent(
            size -> {
              throw size.error(
                  "the design '%s' has %s sites, which `size` excludes; remove `size`"
                      .formatted(design.name(), sites));
            });
    return optimal.build(() -> Claim.of(design));
  }

  private static double[] span(Node node) {
    double[] numbers = node.numbers();
    if (numbers.length > 2 || numbers[0] > numbers[numbers.length - 1]) {
      throw node.expected("one number, or a pair [from, to] with the lower first");
    }
    return new double[] {numbers[0], numbers[numbers.length - 1]};
  }
}
