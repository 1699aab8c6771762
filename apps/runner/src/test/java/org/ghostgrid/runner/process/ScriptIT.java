package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The script, through a link, in a small checkout whose Maven and Java only say what they got. */
class ScriptIT {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo built >>builds
      echo "maven speaks"
      sleep 0.3
      grep -q broken grid-core/src/main/A.java && exit 1
      for word; do case $word in -Dghostgrid.jar=*) echo jar >"${word#*=}" ;; esac; done
      """;

  @TempDir Path folder;
  private Lab lab;
  private Path source;

  @BeforeEach
  void makeCheckout() throws IOException {
    lab = new Lab(folder);
    source = write("check out/grid-core/src/main/A.java", "one");
    write("check out/ghostgrid", Files.readString(Path.of("../../ghostgrid")));
    write("check out/pom.xml", "");
    write("bin/mvn", MAVEN);
    write("jdk/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$$\" \"$@\"\n");
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../check out/ghostgrid"));
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    lab.close();
  }

  @Test
  void becomesTheJvmWithTheArgumentsIntact() throws Exception {
    Child child = start("");
    assertThat(child.ends(0)).contains("maven speaks");
    assertThat(child.out().lines())
        .startsWith(Long.toString(child.process().pid()), "-XX:+UseParallelGC")
        .endsWith(
            "-jar",
            folder.toRealPath() + "/check out/apps/runner/target/ghostgrid.jar",
            "run",
            "a *");
  }

  @Test
  void startsFromAnArchiveOfClassesThatIsMadeOncePerJar() throws Exception {
    write(
        "jdk/bin/java",
        """
        #!/bin/sh
        case $1 in -XX:ArchiveClassesAtExit=*) echo classes >"${1#*=}"; echo made >>archives ;; esac
        printf '%s\\n' "$@"
        """);
    start("").ends(0);
    Child child = start("");
    child.ends(0);

    assertThat(child.out().lines())
        .anyMatch(word -> word.matches("-XX:SharedArchiveFile=.*/check out/.*\\.jsa"));
    assertThat(folder.resolve("archives")).content().hasLineCount(1);
    Files.writeString(source, "two");
    start("").ends(0);
    assertThat(folder.resolve("archives")).content().hasLineCount(2);
  }

  @Test
  void letsTheUserChooseTheCollector() throws Exception {
    Child child = start("-Xmx1g -XX:+UseG1GC");
    child.ends(0);
    assertThat(child.out().lines())
        .contains("-Xmx1g", "-XX:+UseG1GC")
        .doesNotContain("-XX:+UseParallelGC");
  }

  @Test
  void buildsOnceForManyPeersAndAgainOnlyForNewContent() throws Exception {
    for (Child child : List.of(start(""), start(""), start(""), start(""))) {
      child.ends(0);
    }
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(3600)));
    start("").ends(0);
    assertThat(folder.resolve("check out/builds")).content().hasLineCount(1);

    Files.writeString(source, "two");
    start("").ends(0);
    start("").ends(0);
    assertThat(folder.resolve("check out/builds")).content().hasLineCount(2);
  }

  @Test
  void runsNoStaleJarAfterAFailedBuild() throws Exception {
    start("").ends(0);
    Files.writeString(source, "broken");
    Child child = start("");
    assertThat(child.ends(2)).contains("the build failed");
    assertThat(child.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_402, 2", "11, 2", "16.0.2, 2", "17, 0", "25.0.1, 0"})
  void refusesAJavaThatIsTooOld(String version, int status) throws Exception {
    write("jdk/release", "IMPLEMENTOR=\"Some One\"\nJAVA_VERSION=\"" + version + "\"\n");
    String err = start("").ends(status);
    assertThat(err.contains("is version " + version + "; install Java 17")).isEqualTo(status == 2);
  }

  @Test
  void aCopyOfTheScriptAloneSaysWhatItLacks() throws Exception {
    Files.delete(folder.resolve("bin/link"));
    write("bin/link", Files.readString(Path.of("../../ghostgrid")));
    assertThat(start("").ends(2)).contains("lib/ghostgrid.jar", "link to it");
  }

  private Child start(String javaOptions) throws IOException {
    List<String> command = new ArrayList<>(List.of("env", "JAVA_HOME=" + folder.resolve("jdk")));
    command.add("PATH=" + folder.resolve("bin") + ":" + System.getenv("PATH"));
    command.addAll(List.of("JAVA_OPTS=" + javaOptions, "bin/link", "run", "a *"));
    return lab.start(command);
  }

  private Path write(String name, String content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }
}
