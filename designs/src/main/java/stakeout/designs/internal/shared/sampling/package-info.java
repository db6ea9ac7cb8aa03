/** Samples in which every unit has exactly its stated chance, and which resemble the whole. */
@NullMarked
package stakeout.designs.internal.shared.sampling;

import org.jspecify.annotations.NullMarked;
