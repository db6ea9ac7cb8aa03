package stakeout.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import stakeout.core.internal.SmoothTerm;
import stakeout.core.internal.shared.trend.Classes;
import stakeout.core.internal.shared.trend.ProductTerm;
import stakeout.core.internal.shared.trend.TermParser;

/** The mean f(x)ᵀβ of one variable, with unknown coefficients β. */
public final class Trend {
  /** One function of f. */
  public interface Term {
    /** Returns the term as it is written, such as {@code x^2}. */
    String name();

    /** Returns the term, or a partial derivative of it, at a site. */
    double value(Site site, Derivative derivative);

    /** Returns the covariates that it reads from a site. */
    default Set<String> covariates() {
      return Set.of();
    }
  }

  private final String description;
  private final IntFunction<List<Term>> terms;
  private final Map<String, Covariate> supplied;
  private final Map<Integer, List<Term>> byDimension = new ConcurrentHashMap<>();

  private Trend(String description, IntFunction<List<Term>> terms) {
    this(description, terms, Map.of());
  }

  private Trend(
      String description, IntFunction<List<Term>> terms, Map<String, Covariate> supplied) {
    this.supplied = supplied;
    this.description = description;
    this.terms = terms;
  }

  /** Returns the mean that is known to be zero. */
  public static Trend known() {
    return new Trend("known", dimension -> List.of());
  }

  /** Returns the unknown constant. */
  public static Trend constant() {
    return new Trend("constant", dimension -> ProductTerm.polynomial(dimension, 0));
  }

  /** Returns a constant and each coordinate. */
  public static Trend linear() {
    return new Trend("linear", dimension -> ProductTerm.polynomial(dimension, 1));
  }

  /** Returns every monomial in the coordinates up to degree 2. */
  public static Trend quadratic() {
    return new Trend("quadratic", dimension -> ProductTerm.polynomial(dimension, 2));
  }

  /**
   * Returns the listed terms, such as {@code "1", "x^2", "x*y", "sqrt(dist)"}. The coordinates are
   * x, y and z, or x1, x2 and so on. Any other name is a covariate. The functions are sqrt, log,
   * exp, sin and cos.
   */
  public static Trend of(String... terms) {
    List<String> written = List.of(terms);
    written.forEach(term -> TermParser.parse(term, 1));
    return new Trend(
        written.toString(),
        dimension ->
            written.stream().<Term>map(term -> TermParser.parse(term, dimension)).toList());
  }

  /** Returns this trend with one more term: any smooth function of the coordinates. */
  public Trend plus(String name, Function<DerivativeStructure[], DerivativeStructure> function) {
    return withTerm(name, dimension -> new SmoothTerm(name, function));
  }

  /** Returns this trend with a covariate as one more term. Its name is taken as it stands. */
  public Trend plusCovariate(String name) {
    return withTerm(name, dimension -> ProductTerm.covariate(name, dimension));
  }

  private Trend withTerm(String name, IntFunction<Term> term) {
    return new Trend(
        description + " + " + name,
        dimension ->
            Stream.concat(terms.apply(dimension).stream(), Stream.of(term.apply(dimension)))
                .toList(),
        supplied);
  }

  /**
   * Returns this trend with a covariate supplied at any place, so that sites may move freely. A
   * site's own value, from {@link Site#withCovariate}, comes first.
   */
  public Trend reading(String name, Covariate covariate) {
    Map<String, Covariate> more = new HashMap<>(supplied);
    more.put(name, covariate);
    return new Trend(description, terms, Map.copyOf(more));
  }

  /** Returns the terms in a space of this dimension. */
  public List<Term> terms(int dimension) {
    return byDimension.computeIfAbsent(
        dimension,
        size ->
            terms.apply(size).stream()
                .flatMap(
                    term ->
                        term instanceof ProductTerm product
                            ? product.reading(supplied).stream()
                            : Stream.of(term))
                .toList());
  }

  /** Returns the covariates that sites and targets must carry: those that nothing supplies. */
  public Set<String> covariates(int dimension) {
    Set<String> names = new TreeSet<>();
    terms(dimension).forEach(term -> names.addAll(term.covariates()));
    names.removeIf(name -> Classes.isEverywhere(supplied.get(name)));
    return names;
  }

  /** Tells whether any term reads a covariate, supplied or not. */
  public boolean hasCovariates(int dimension) {
    return terms(dimension).stream().anyMatch(term -> !term.covariates().isEmpty());
  }

  @Override
  public String toString() {
    return description;
  }
}
