package stakeout.study;

import java.util.List;

/**
 * One outing of a plan, from the base and back.
 *
 * @param stops indices into {@link PlanResult#added}, from 0, in the order of visit
 * @param km the whole way, the walking too; in the unit of the coordinates if that is not known
 * @param cost Σ visits + travel × (driven + walk × walked)
 */
public record Route(List<Integer> stops, double km, double cost) {}
