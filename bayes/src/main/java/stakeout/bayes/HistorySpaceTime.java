package stakeout.bayes;

import stakeout.core.Model;

/**
 * The separable covariance (S(x, x′) + nugget·δ + common)·(T(t, t′) + nugget·δ) of a history's
 * anomalies, fitted by maximum likelihood. Time is in days.
 *
 * @param space S with its nugget
 * @param time T with its nugget; their variances add up to 1
 * @param stations the stations that were used
 * @param dates the dates that were used, which are the last
 * @param filled the share of their readings that were gaps, and were filled first
 */
public record HistorySpaceTime(
    Model space,
    double common,
    Model time,
    double logLikelihood,
    int stations,
    int dates,
    double filled) {}
