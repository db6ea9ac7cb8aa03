package stakeout.study.internal.problem;

import com.google.common.primitives.Doubles;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.designs.Claim;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.ClaimSpec;
import stakeout.study.internal.spec.PriorSpec;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.Tuple;

/** What a {@code claim} section asserts, and among which designs. */
public record StatedClaim(Claim claim, Constraints constraints) {
  public static StatedClaim of(ClaimSpec spec, Inputs inputs) {
    Model model = inputs.stated().value();
    Stream<String> known =
        spec.ranges().keySet().stream()
            .filter(key -> model.parameters().stream().anyMatch(p -> p.matches(key)));
    spec.source()
        .allow(
            Stream.of(Property.keys(ClaimSpec.class).stream(), Stream.of("theta"), known)
                .flatMap(keys -> keys)
                .toList());
    if (inputs.spec().isWorstRegret()) {
      throw spec.source().error("a claim is checked under `risk: mean`; remove `risk: worst`");
    }
    Claim claim = designs(spec, inputs);
    for (Map.Entry<String, Tuple> range : spec.ranges().entrySet()) {
      String name = range.getKey();
      Source at = range.getValue().source();
      PriorResolver.checkName(at, name, inputs);
      PriorSpec prior = inputs.spec().prior().orElse(null);
      Stream<Parameter> meant = model.parameters().stream().filter(p -> p.matches(name));
      if (prior != null && (prior.from().isPresent() || meant.anyMatch(prior::covers))) {
        throw at.error("`" + name + "` has both a prior and a range in the claim; keep one");
      }
      double[] ends = span(range.getValue().array(), at);
      Claim narrower = claim;
      at.build(() -> model.with(name, ends[0]).with(name, ends[1]));
      claim = at.build(() -> narrower.over(name, ends[0], ends[1]));
    }
    return new StatedClaim(claim, Constraints.of(spec.constraints(), inputs));
  }

  private static Claim designs(ClaimSpec spec, Inputs inputs) {
    String optimal = spec.optimal().orElseThrow(() -> spec.source().lacks("optimal"));
    Source at = spec.at(ClaimSpec::size);
    Optional<double[]> sizes =
        Optional.of(spec.size())
            .filter(given -> !given.isEmpty())
            .map(given -> span(Doubles.toArray(given), at));
    if (optimal.equals("equispaced")
        && (sizes.isPresent() || !inputs.spec().designs().containsKey(optimal))) {
      double[] span = sizes.orElseThrow(() -> spec.source().lacks("size"));
      return at.build(() -> Claim.equispaced((int) span[0], (int) span[1]));
    }
    Design design = inputs.finiteDesign(optimal, spec.at(ClaimSpec::optimal), "equispaced");
    int sites = design.sites().size();
    if (sizes.filter(span -> span[0] > sites || span[1] < sites).isPresent()) {
      throw at.error(
          "the design '%s' has %s sites, which `size` excludes; remove `size`"
              .formatted(design.name(), sites));
    }
    return spec.at(ClaimSpec::optimal).build(() -> Claim.of(design));
  }

  private static double[] span(double[] numbers, Source at) {
    if (numbers.length > 2 || numbers[0] > numbers[numbers.length - 1]) {
      throw at.expected("one number, or a pair [from, to] with the lower first");
    }
    return new double[] {numbers[0], numbers[numbers.length - 1]};
  }
}
