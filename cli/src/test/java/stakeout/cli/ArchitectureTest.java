package stakeout.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.core.Criterion;
import stakeout.core.ErrorSurface;
import stakeout.core.Model;
import stakeout.core.Predictor;
import stakeout.core.Solvers;
import stakeout.designs.Search;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("stakeout");
  private static final List<String> MODULES =
      List.of(
          "core",
          "kernels",
          "designs",
          "cokriging",
          "bayes",
          "geodata",
          "report",
          "study",
          "cli",
          "claims");

  @ParameterizedTest
  @CsvSource({
    "core, core",
    "kernels, core",
    "designs, core",
    "cokriging, core kernels",
    "bayes, core",
    "geodata, core",
    "report, core geodata",
    "study, core kernels designs cokriging bayes geodata report"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    String[] others =
        MODULES.stream()
            .filter(other -> !other.equals(module) && !allowed.contains(other))
            .map(other -> "stakeout." + other + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("stakeout." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"core", "kernels", "designs", "cokriging", "bayes", "geodata", "report", "study"})
  void internalPackagesFormNoCircle(String module) {
    SliceAssignment packages =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().startsWith("stakeout." + module + ".internal")
                ? SliceIdentifier.of(type.getPackageName())
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "the internal packages of " + module;
          }
        };
    SlicesRuleDefinition.slices().assignedFrom(packages).should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @FieldSource("MODULES")
  void otherModulesUseOnlyTheSharedInternals(String module) {
    String internal = "stakeout." + module + ".internal";
    noClasses()
        .that()
        .resideOutsideOfPackage("stakeout." + module + "..")
        .should()
        .dependOnClassesThat(
            resideInAPackage(internal + "..").and(resideOutsideOfPackage(internal + ".shared..")))
        .check(CLASSES);
  }

  @Test
  void aReportHasNoSolver() {
    noClasses()
        .that()
        .resideInAPackage("stakeout.report..")
        .should()
        .dependOnClassesThat(
            belongToAnyOf(
                    Solvers.class,
                    Predictor.class,
                    ErrorSurface.class,
                    Criterion.class,
                    Model.class)
                .or(
                    resideInAnyPackage(
                        "stakeout.core..algebra",
                        "stakeout.core..blup",
                        "stakeout.core..criteria")))
        .check(CLASSES);
  }

  @Test
  void aStudysStagesUseOnlyThoseBeforeThem() {
    List<String> stages =
        List.of(
            "spec",
            "ground",
            "inputs",
            "field",
            "problem",
            "evidence",
            "result",
            "command",
            "shared");
    List<String> packages =
        stages.stream().map(stage -> "stakeout.study.internal." + stage + "..").toList();
    for (int k = 1; k < packages.size(); k++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(k - 1))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(k, packages.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void onlyTheGroundsKnowTheirKinds() {
    noClasses()
        .that()
        .resideOutsideOfPackage("stakeout.study.internal.ground")
        .should()
        .dependOnClassesThat(
            assignableTo("stakeout.study.internal.ground.Ground").and(not(simpleName("Ground"))))
        .check(CLASSES);
  }

  @Test
  void linearAlgebraSitsBehindOneInterface() {
    noClasses()
        .that()
        .resideOutsideOfPackage("stakeout.core.internal.shared.algebra")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.ojalgo..", "org.bytedeco..")
        .check(CLASSES);
  }

  @Test
  void noPublicSignatureShowsAnInternalType() {
    List<String> leaks =
        CLASSES.stream()
            .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
            .map(member -> member.getFullName())
            .toList();
    assertThat(CLASSES.contain(Search.class)).isTrue();
    assertThat(leaks).isEmpty();
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("stakeout\\..*internal.*");
  }
}
