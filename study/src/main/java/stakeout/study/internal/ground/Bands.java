package stakeout.study.internal.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.raster.RasterFile;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.StudySpec;

/** Turns each raster that a flag gives as a covariate into one covariate for each of its bands. */
public final class Bands {
  private static final int MOST = 100;

  private Bands() {}

  /** Returns the flags' study with its bands named and numbered. Doing so twice changes nothing. */
  public static StudySpec listed(StudySpec asked, Run run) {
    GroundInputs files = new GroundInputs(asked, run, Optional.empty());
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    // A trend would read these names as its axes, or a band as the column to be mapped.
    taken.addAll(List.of("x", "y", "z", "x1", "x2", "x3"));
    taken.addAll(EstimateSpec.valuesOf(asked));
    asked.model().covariates().forEach(covariate -> taken.add(covariate.name()));
    List<CovariateSpec> all = new ArrayList<>();
    for (CovariateSpec covariate : asked.model().covariates().stream().distinct().toList()) {
      all.addAll(
          covariate.raster().isEmpty() || covariate.band().isPresent()
              ? List.of(covariate)
              : of(covariate, files, taken));
    }
    return asked.editWithin(ModelSpec::covariates, old -> List.copyOf(all));
  }

  private static List<CovariateSpec> of(
      CovariateSpec given, GroundInputs files, Set<String> taken) {
    FileSpec file = given.raster().orElseThrow();
    boolean named = !given.name().isEmpty();
    if (named && !files.open(file).isRaster()) {
      return List.of(given);
    }
    List<RasterFile.Band> bands = ((RasterFile) files.open(file).raster(given.name())).bands();
    if (named && bands.size() == 1) {
      return List.of(given);
    }
    if (bands.size() > MOST) {
      throw new InputException(
          "%s has %s bands, and the limit for covariates is %s; save those that matter, or their principal components"
              .formatted(file.file(), bands.size(), MOST));
    }
    String stem =
        named
            ? given.name()
            : word(String.valueOf(file.file().getFileName()).replaceFirst("\\.[^.]*$", ""));
    List<CovariateSpec> covariates = new ArrayList<>();
    for (RasterFile.Band band : bands.stream().filter(one -> !one.alpha()).toList()) {
      String own = word(band.name());
      String usual =
          own.isEmpty()
              ? stem + (bands.size() == 1 ? "" : "_" + band.number())
              : named || !Character.isLetter(own.codePointAt(0)) ? stem + "_" + own : own;
      String name = usual.matches("\\p{L}.*") ? usual : "band_" + usual;
      while (!taken.add(name)) {
        name += "_" + band.number();
      }
      CovariateSpec one = given.with(CovariateSpec::name, name);
      covariates.add(bands.size() == 1 ? one : one.give(CovariateSpec::band, band.number()));
    }
    return covariates;
  }

  /** Keeps what a trend's term can be written with. */
  private static String word(String text) {
    return text.replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", "");
  }
}
