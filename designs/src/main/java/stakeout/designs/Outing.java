package stakeout.designs;

import java.util.List;
import stakeout.core.Site;

/**
 * One round trip from the base. Lengths are kilometres on the globe, and otherwise in the unit of
 * the coordinates.
 *
 * @param stops the indices of the sites, from 0, in the order of visit
 * @param length the whole way, the walking too
 * @param walked the part of it that is off the roads
 * @param cost that of the visits and the travel
 * @param path the corners of the way on the map, from the base and back
 */
public record Outing(
    List<Integer> stops, double length, double walked, double cost, List<Site> path) {}
