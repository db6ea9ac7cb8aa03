package stakeout.bayes.internal.select;

import stakeout.core.Model;

/**
 * A form that was fitted by ML.
 *
 * @param logLikelihood on the data's own scale, with the transform's Jacobian
 * @param score −2 ln L plus the form's penalty; the least wins
 */
public record Trial(ModelForm form, Model model, double logLikelihood, double score) {}
