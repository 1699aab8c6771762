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
import org.junit.jupiter.api.Tag;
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          JAVA_OPTS=-Xmx1g -XX:+UseG1GC | false
          _JAVA_OPTIONS=-XX:+UseSerialGC | false
          JAVA_TOOL_OPTIONS=-Da=* "-XX:+UseZGC" | false
          JDK_JAVA_OPTIONS=@options | false
          _JAVA_OPTIONS=-XX:VMOptionsFile=options | false
          JAVA_OPTS=-XX:Flags=flags | false
          JAVA_OPTS=-XX:+UseMaximumCompactionOnSystemGC | true
          """)
  void namesACollectorUnlessTheUserHas(String variable, boolean names) throws Exception {
    write("options", "-XX:+UseG1GC\r\n");
    write("flags", "+UseG1GC");
    Child child = start("", variable);
    child.ends(0);
    assertThat(child.out().contains("-XX:+UseParallelGC")).isEqualTo(names);
  }

  @Test
  void passesOnTheUsersOptionsAfterItsOwn() throws Exception {
    Child child = start("-Xmx1g -XX:MaxRAMPercentage=9");
    child.ends(0);
    assertThat(child.out().lines())
        .containsSubsequence("-XX:MaxRAMPercentage=75", "-Xmx1g", "-XX:MaxRAMPercentage=9", "-jar");
  }

  /** With the real Java and jar. The heaps are only reserved. */
  @Tag("cluster")
  @Test
  void anArchiveOfClassesIsUsedWhateverTheSizeOfTheHeap() throws Exception {
    String config = "config/grid-predation.properties";
    write("check out/" + config, Files.readString(Path.of("../..", config)));
    write("check out/config/jit-commands.txt", "");
    write("check out/config/jit-options.txt", "");
    Path target = Files.createDirectories(folder.resolve("check out/apps/runner/target"));
    Files.copy(Path.of(Lab.JAR), target.resolve("ghostgrid.jar"));
    for (String heap : List.of("-XX:MaxRAM=48g", "-XX:MaxRAM=40g", "-Xmx33g", "-Xmx1g")) {
      Child child =
          start(heap + " -Xlog:class+load", "JAVA_HOME=" + System.getProperty("java.home"));
      child.ends(2);
      // The top archive is ours, and lies on the JDK's own.
      assertThat(child.out().contains("shared objects file (top)")).as(heap).isTrue();
    }
    assertThat(target.toFile().list()).filteredOn(name -> name.endsWith(".jsa")).hasSize(2);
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

  private Child start(String javaOptions, String... variables) throws IOException {
    List<String> command = new ArrayList<>(List.of("env", "JAVA_HOME=" + folder.resolve("jdk")));
    command.add("PATH=" + folder.resolve("bin") + ":" + System.getenv("PATH"));
    command.add("JAVA_OPTS=" + javaOptions);
    command.addAll(List.of(variables));
    command.addAll(List.of("bin/link", "run", "a *"));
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
