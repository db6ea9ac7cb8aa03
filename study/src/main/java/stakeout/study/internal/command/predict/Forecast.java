package stakeout.study.internal.command.predict;

import java.util.List;
import java.util.Optional;
import stakeout.core.Design;
import stakeout.core.SignedMeasure;

/**
 * What one design gives at the targets.
 *
 * @param errors the mean squared errors, AMSE if parameters are estimated
 * @param means the predictions, for the design of the data
 * @param weights a measure for each target, if they were asked for, and else none
 */
public record Forecast(
    Design design,
    String solver,
    double[] errors,
    Optional<double[]> means,
    List<SignedMeasure> weights) {}
