package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ghostgrid.Simulation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The unpacked archive, through a link, with no build tool and only the documented JDK modules. */
class ArchiveIT {
  private static final String MODULES = "java.base,java.logging,jdk.management,jdk.unsupported";
  private static final Path OWN_JAVA = Path.of(System.getProperty("java.home"));
  private static final Pattern FIT = Pattern.compile("JAVA_VERSION=\"(1[7-9]|[2-9]\\d)");

  @TempDir Path folder;
  private Lab lab;
  private Path release;

  @BeforeEach
  void unpack() throws Exception {
    lab = new Lab(folder);
    release = folder.resolve("un packed");
    lab.unpackArchive(release);
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("ghostgrid"), Path.of("../un packed/ghostgrid"));
    for (String tool : List.of("dirname", "readlink", "sh")) {
      Path wrapper = bin.resolve(tool);
      Files.writeString(wrapper, "#!/bin/sh\nexec '%s' \"$@\"\n".formatted(onPath(tool)));
      assertThat(wrapper.toFile().setExecutable(true)).isTrue();
    }
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    lab.close();
  }

  @Test
  void theMainJobGivesOneDigestOnEveryJava() throws Exception {
    assertOneDigest("flocking.properties", 2);
  }

  @Tag("cluster")
  @ParameterizedTest
  @MethodSource("scenarios")
  void soDoesEveryScenario(String scenario) throws Exception {
    assertOneDigest(scenario, 20);
  }

  @Tag("cluster")
  @ParameterizedTest
  @MethodSource("javas")
  void theOtherCommandsWorkToo(Path java) throws Exception {
    String virus = release.resolve("config/virus.properties").toString();
    Files.writeString(folder.resolve("g.csv"), "1,2\n2,3\n3,4\n");
    String whole = ghostgrid(java, "run", virus, "--steps=20", "--view").digest();
    String saving = "--set=checkpoint.every=5";
    ghostgrid(java, "launch", virus, "--steps=10", "--peers=2", "--out=o", saving).ends(0);
    assertThat(ghostgrid(java, "resume", "o", "--steps=20").digest()).isEqualTo(whole);
    ghostgrid(java, "sweep", virus, "--steps=20", "--vary=peers=1,2", "--out=s").ends(0);
    assertThat(folder.resolve("s/trials.csv")).content().contains(whole);
    ghostgrid(java, "report", "o").ends(0);
    ghostgrid(java, "check", virus).ends(0);
    ghostgrid(java, "models").ends(0);
    ghostgrid(java, "partition", "g.csv", "--parts=2", "--out=g.parts").ends(0);
  }

  @Test
  void saysItsVersionAndHasItsDocs() throws Exception {
    Child child = ghostgrid(OWN_JAVA, "--version");
    child.ends(0);
    assertThat(child.out().strip()).endsWith(" " + System.getProperty("ghostgrid.version"));
    assertThat(release.resolve("docs/config.md")).isNotEmptyFile();
    assertThat(release.resolve("grid-core/src/main/java/org/ghostgrid/model/Stage.java"))
        .isNotEmptyFile();
    assertThat(release.resolve("apps/models/src/main/java/org/ghostgrid/models/Schelling.java"))
        .isNotEmptyFile();
    assertThat(release.resolve("config/slurm-job.sh")).isExecutable();
    assertThat(release.resolve("config/oar-job.sh")).isExecutable();
  }

  @Test
  void everyBundledLibraryHasItsNotice() throws IOException {
    List<String> listed =
        Pattern.compile("`([^`]+)`")
            .matcher(Files.readString(release.resolve("licenses/README.md")))
            .results()
            .map(match -> match.group(1).replace('.', '/') + "/")
            .toList();
    try (ZipFile jar = new ZipFile(release.resolve("lib/ghostgrid.jar").toFile())) {
      assertThat(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.matches(".*\\.(class|js)"))
                  .filter(name -> listed.stream().noneMatch(name::startsWith)))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("org/ghostgrid/"));
    }
  }

  private void assertOneDigest(String scenario, int steps) throws Exception {
    Path config = release.resolve("config").resolve(scenario);
    Simulation.Result expected = Simulation.of(config).steps(steps).peers(1).run();
    for (Path java : javas()) {
      Child child = ghostgrid(java, "run", config.toString(), "--steps=" + steps, "--quiet");
      assertThat(child.digest()).as("on %s", java).isEqualTo(expected.digest());
      // In virus, one may be infected in the stage in which it dies, and the run reports that.
      assertThat(child.err().lines())
          .as("on %s", java)
          .hasSameSizeAs(expected.warnings())
          .allMatch(line -> line.contains("reached nobody"));
    }
  }

  private Child ghostgrid(Path java, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("env", "-i", "PATH=" + folder.resolve("bin")));
    command.addAll(List.of("JAVA_HOME=" + java, "JAVA_OPTS=--limit-modules=" + MODULES));
    command.add("ghostgrid");
    command.addAll(List.of(arguments));
    return lab.start(command);
  }

  /** All but the one whose loose clock has no fixed digest. */
  static Stream<String> scenarios() {
    return Stream.of(new File("../../config").list())
        .filter(name -> name.matches(".*\\.(properties|lines)") && !name.contains("biased"))
        .sorted();
  }

  /** This Java, and those from 17 on that are installed beside it. */
  static Set<Path> javas() throws IOException {
    Set<Path> homes = new TreeSet<>(Set.of(OWN_JAVA.toRealPath()));
    for (File home : OWN_JAVA.getParent().toFile().listFiles()) {
      Path facts = home.toPath().resolve("release");
      if (new File(home, "bin/java").canExecute()
          && Files.isRegularFile(facts)
          && FIT.matcher(Files.readString(facts)).find()) {
        homes.add(home.toPath().toRealPath());
      }
    }
    return homes;
  }

  private static Path onPath(String tool) {
    return Stream.of(System.getenv("PATH").split(":"))
        .map(entry -> Path.of(entry, tool))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow();
  }
}
