package stakeout.cli;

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
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.core.Solvers;
import stakeout.designs.Search;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("stakeout");
  private static final List<String> MODULES =
      List.of("core", "kernels", "designs", "cokriging", "bayes", "geodata", "study", "cli");

  @ParameterizedTest
  @CsvSource({
    "core, core",
    "kernels, core",
    "designs, core",
    "cokriging, core kernels",
    "bayes, core",
    "geodata, core",
    "study, core kernels designs cokriging bayes geodata"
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
  @ValueSource(strings = {"study", "geodata"})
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

  @Test
  void aReportDrawsComputedValuesOnly() {
    noClasses()
        .that()
        .resideInAnyPackage("..study.internal.report", "..study.internal.spec")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..study.internal.resolve", "..study.internal.ground")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(Solvers.class)
        .check(CLASSES);
  }

  @Test
  void linearAlgebraSitsBehindOneInterface() {
    noClasses()
        .that()
        .resideOutsideOfPackage("stakeout.core.internal.algebra")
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
