package org.ghostgrid;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.ghostgrid.formats.table.TableReader;
import org.junit.jupiter.api.Test;

/** Holds the table of modules. It lives here because the runner depends on all of them. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.ghostgrid");
  private static final String API = "org.ghostgrid.model";
  private static final String CORE = "org.ghostgrid.core..";

  @Test
  void theModellersApiStandsAlone() {
    mayUseOnly(API);
  }

  @Test
  void modelsUseOnlyTheApi() {
    mayUseOnly("org.ghostgrid.models..", API);
  }

  @Test
  void theCoreUsesOnlyItsFourLibraries() {
    mayUseOnly(
        CORE,
        API,
        "com.esotericsoftware..",
        "com.carrotsearch.hppc..",
        "org.locationtech.jts..",
        "org.objectweb.asm..");
  }

  @Test
  void theMeshKnowsNothingOfAgents() {
    mayUseOnly("org.ghostgrid.net..", "org.ghostgrid.core.transport", "io.netty..");
  }

  @Test
  void policiesUseOnlyTheCore() {
    mayUseOnly(
        "org.ghostgrid.policies..", API, CORE, "com.esotericsoftware..", "com.carrotsearch.hppc..");
  }

  /** In particular it uses no AWT, which a server's Java may lack. */
  @Test
  void theViewerUsesOnlyTheCoreAndNetty() {
    mayUseOnly(
        "org.ghostgrid.viewer..",
        API,
        CORE,
        "io.netty..",
        "com.esotericsoftware..",
        "com.fasterxml.jackson.core..",
        "org.locationtech.jts..");
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.imageio..")
        .check(CODE);
  }

  @Test
  void formatsKnowNoConfigPeerOrRun() {
    mayUseOnly(
        "org.ghostgrid.formats..",
        "org.apache.commons..",
        "com.carrotsearch.hppc..",
        "com.fasterxml.jackson.core..",
        "org.locationtech..",
        "org.apache.parquet..",
        // Only named, by methods that Parquet's library declares and never calls.
        "org.apache.hadoop.conf",
        "io.airlift.compress..");
  }

  @Test
  void theClusterKnowsNoModel() {
    mayUseOnly(
        "org.ghostgrid.cluster..",
        "org.ghostgrid.core.transport",
        "org.ghostgrid.net",
        "org.ghostgrid.formats.text",
        "org.ghostgrid.formats.table",
        "com.sun.management");
  }

  @Test
  void onlyTheTableReaderParsesCsv() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(TableReader.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(CSVParser.class)
        .check(CODE);
  }

  @Test
  void theRunnerNamesNoModelAndNoSocketLibrary() {
    mayUseOnly(
        "org.ghostgrid.runner..",
        API,
        CORE,
        "org.ghostgrid.net",
        "org.ghostgrid.policies..",
        "org.ghostgrid.formats..",
        "org.ghostgrid.cluster..",
        "org.ghostgrid.viewer..",
        "org.apache.commons..",
        "com.fasterxml.jackson.core..",
        "com.carrotsearch.hppc",
        "org.locationtech.jts..",
        "com.sun.management",
        "org.hipparchus.random",
        "picocli");
  }

  @Test
  void noTwoTopLevelClassesShareAName() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../.."))) {
      assertThat(
              files
                  .filter(
                      file ->
                          file.toString()
                              .matches("(?!.*/target/).*/src/main/java/.*/[A-Z]\\w*\\.java"))
                  .map(Path::getFileName)
                  .toList())
          .contains(Path.of("Simulation.java"), Path.of("Harness.java"))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void noPackagesImportInACircle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void simulationExposesNoInternalType() {
    List<Executable> members = new ArrayList<>();
    for (Class<?> type : Simulation.class.getNestMembers()) {
      members.addAll(List.of(type.getConstructors()));
      members.addAll(List.<Method>of(type.getMethods()));
    }
    assertThat(members.stream().map(Executable::toGenericString))
        .isNotEmpty()
        .noneMatch(signature -> signature.matches(".*org\\.ghostgrid\\.(?!Simulation|model\\.).*"));
  }

  private static void mayUseOnly(String module, String... others) {
    String[] allowed =
        Stream.concat(Stream.of(module, "java..", "javax..", "org.jspecify.."), Stream.of(others))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(module)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(CODE);
  }
}
