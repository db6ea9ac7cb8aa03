package stakeout.bayes.internal.shared.select;

import stakeout.bayes.Fit;

/** A candidate with its fit and its score, of which the least wins. */
public record Trial<T>(T form, Fit fit, double score) {}
