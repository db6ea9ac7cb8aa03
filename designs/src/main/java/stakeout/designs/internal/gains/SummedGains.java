package stakeout.designs.internal.gains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Share;

/** The weighted sum of several quantities' gains. An item may be nothing to some of them. */
final class SummedGains implements Gains {

  /**
   * One quantity's gains.
   *
   * @param rows each item's number among its switches, or −1
   * @param items the item of each of those switches
   */
  private record Term(double weight, Gains gains, int[] rows, int[] items) {}

  private final List<Term> terms;
  private final int count;

  SummedGains(
      List<Share> shares,
      List<FieldTargets> targets,
      int scenarios,
      List<Observation> fixed,
      List<Item> items,
      BitSet chosen) {
    this.count = items.size();
    this.terms =
        Parallel.map(
                shares.size(),
                k -> term(shares.get(k), targets.get(k), scenarios, fixed, items, chosen))
            .stream()
            .flatMap(Optional::stream)
            .toList();
  }

  private static Optional<Term> term(
      Share share,
      FieldTargets targets,
      int scenarios,
      List<Observation> fixed,
      List<Item> items,
      BitSet chosen) {
    List<Observation> stay = share.readings(fixed);
    List<Optional<Observation>> mains = items.stream().map(i -> share.main(i.main())).toList();
    int[] read = Indices.where(mains.size(), item -> mains.get(item).isPresent());
    List<Observation> all = new ArrayList<>(stay);
    Arrays.stream(read).forEach(item -> all.add(mains.get(item).orElseThrow()));
    // A twin tells nothing under a model without noise, and closes before its original.
    int[] first = Repeats.firstOccurrences(share.part().model(), all);
    int[] used =
        Arrays.stream(Indices.where(read.length, k -> first[stay.size() + k] == stay.size() + k))
            .map(k -> read[k])
            .toArray();
    int[] rows = new int[items.size()];
    Arrays.fill(rows, -1);
    List<Item> own = new ArrayList<>();
    BitSet start = new BitSet();
    for (int item : used) {
      Observation main = mains.get(item).orElseThrow();
      rows[item] = own.size();
      start.set(own.size(), chosen.get(item));
      own.add(items.get(item).closes() ? Item.closing(main) : Item.of(List.of(main), 1));
    }
    return own.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Term(
                share.part().weight(), targets.gains(scenarios, stay, own, start), rows, used));
  }

  private List<Term> feeling(int item) {
    return terms.stream().filter(term -> term.rows[item] >= 0).toList();
  }

  @Override
  public double change(int item) {
    double sum = 0;
    for (Term term : terms) {
      sum += term.rows[item] < 0 ? 0 : term.weight * term.gains.change(term.rows[item]);
    }
    return sum;
  }

  @Override
  public boolean refresh(int item) {
    boolean stale = false;
    for (Term term : feeling(item)) {
      stale |= term.gains.refresh(term.rows[item]);
    }
    return stale;
  }

  @Override
  public void refreshAll() {
    Parallel.forEach(terms.size(), k -> terms.get(k).gains.refreshAll());
  }

  @Override
  public void toggle(int item) {
    List<Term> felt = feeling(item);
    Parallel.forEach(felt.size(), k -> felt.get(k).gains.toggle(felt.get(k).rows[item]));
  }

  @Override
  public Optional<double[]> preview(int item) {
    List<Optional<double[]>> each =
        Parallel.map(terms.size(), k -> preview(terms.get(k), terms.get(k).rows[item]));
    if (each.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    double[] sum = new double[count];
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      double[] own = each.get(k).orElseThrow();
      for (int row = 0; row < own.length; row++) {
        sum[term.items[row]] += term.weight * own[row];
      }
    }
    return Optional.of(sum);
  }

  private static Optional<double[]> preview(Term term, int row) {
    return row < 0
        ? Optional.of(Vectors.of(term.items.length, term.gains::change))
        : term.gains.preview(row);
  }

  @Override
  public boolean hasRegions() {
    return terms.stream().anyMatch(term -> term.gains.hasRegions());
  }

  /** Goes by the regions of the first quantity that has any. The others' lie much the same. */
  @Override
  public void visit(List<Integer> items, Consumer<List<Integer>> visitor, BooleanSupplier enough) {
    Term lead = terms.stream().filter(term -> term.gains.hasRegions()).findFirst().orElse(null);
    if (lead != null) {
      lead.gains.visit(
          items.stream().map(item -> lead.rows[item]).filter(row -> row >= 0).toList(),
          rows -> visitor.accept(rows.stream().map(row -> lead.items[row]).toList()),
          enough);
    }
    Gains.super.visit(
        items.stream().filter(item -> lead == null || lead.rows[item] < 0).toList(),
        visitor,
        enough);
  }

  /** Only part of it is charged, or several quantities would get a far weaker search than one. */
  @Override
  public double work() {
    return terms.stream().mapToDouble(term -> term.gains.work()).sum()
        / Math.cbrt(Math.max(1, terms.size()));
  }
}
