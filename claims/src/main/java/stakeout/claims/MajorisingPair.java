package stakeout.claims;

import stakeout.core.Design;

/** Two designs on a line, such that the gaps of the first majorise those of the second. */
public record MajorisingPair(Design uneven, Design evener) {}
