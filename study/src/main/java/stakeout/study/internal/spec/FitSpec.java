package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import stakeout.bayes.Fitter;

/** The section {@code fit}. */
public record FitSpec(
    Source source,
    @OneOrMore List<KernelSum> kernels,
    Optional<Fitter.Method> method,
    @OneOrMore List<CokrigingSpec.Family> cokriging)
    implements Section<FitSpec> {}
