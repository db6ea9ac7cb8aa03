package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiModifier;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stakeout.fixtures.InFolder;

/** Holds the public classes against each release's, for source and for binaries, by japicmp. */
class ReleasedClassesTest extends InFolder {

  @ParameterizedTest
  @MethodSource("stakeout.cli.ReleaseTest#releases")
  void aProgramWrittenAgainstTheReleaseStillCompilesAndLinks(Path release) throws IOException {
    File recorded = release.resolve("classes.jar").toFile();
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    // A released class may name an internal one, which is free to go.
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    List<JApiClass> classes =
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(recorded, "released"),
                new JApiCmpArchive(sameClassesToday(recorded).toFile(), "today"));
    assertThat(classes).hasSizeGreaterThan(80);
    List<String> breaks = new ArrayList<>();
    for (JApiClass type : classes.stream().filter(type -> !isHidden(type)).toList()) {
      String name = type.getFullyQualifiedName();
      note(breaks, name, type);
      note(breaks, name, type.getSuperclass());
      type.getInterfaces().forEach(i -> note(breaks, name + " as " + i.getFullyQualifiedName(), i));
      type.getConstructors().forEach(c -> note(breaks, name + " constructor", c));
      type.getMethods().forEach(m -> note(breaks, name + "." + m.getName() + "()", m));
      type.getFields().forEach(f -> note(breaks, name + "." + f.getName(), f));
    }
    assertThat(breaks).isEmpty();
  }

  private static void note(List<String> breaks, String name, JApiCompatibility member) {
    if (member instanceof JApiHasAccessModifier access && isHidden(access)) {
      return;
    }
    member.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        // Giving an abstract method a body breaks no caller and no implementer (JLS 13.4.16).
        .filter(
            change -> change.getType() != JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT)
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }

  private static boolean isHidden(JApiHasAccessModifier member) {
    JApiModifier<AccessModifier> access = member.getAccessModifier();
    return access.getOldModifier().or(access::getNewModifier).orElseThrow().getLevel()
        < AccessModifier.PROTECTED.getLevel();
  }

  private Path sameClassesToday(File recorded) throws IOException {
    Path jar = folder.resolve("today.jar");
    try (ZipFile released = new ZipFile(recorded);
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (ZipEntry entry : Collections.list(released.entries())) {
        try (InputStream today = getClass().getResourceAsStream("/" + entry.getName())) {
          if (today != null) {
            out.putNextEntry(new ZipEntry(entry.getName()));
            today.transferTo(out);
          }
        }
      }
    }
    return jar;
  }
}
