package stakeout.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.designs.Search;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("stakeout");
  private static final List<String> MODULES =
      List.of("core", "kernels", "designs", "cokriging", "bayes", "study", "cli");

  @ParameterizedTest
  @CsvSource({
    "core, core",
    "kernels, core",
    "designs, core",
    "cokriging, core kernels",
    "bayes, core",
    "study, core kernels designs cokriging bayes"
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
