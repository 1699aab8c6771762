package org.ghostgrid.cluster.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.hosts.HostSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts, run with a real JVM on a host of 1 GiB. */
class JvmCommandTest {
  @TempDir Path folder;

  /** Says what its JVM was given. */
  static final class Flags {
    private Flags() {}

    public static void main(String[] args) {
      System.out.println("kept " + System.getProperty("kept"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      JAVA_OPTS | | 768 | Parallel
      JAVA_OPTS | -Xmx200m -XX:+UseG1GC | 200 | G1
      JAVA_OPTS | -XX:MaxRAMPercentage=25 -XX:+UseMaximumCompactionOnSystemGC | 256 | Parallel
      JAVA_OPTS | -XX:MaxRAM=512m | 384 | Parallel
      JAVA_OPTS | @FILE | 100 | Serial
      JAVA_OPTS | -XX:VMOptionsFile=FILE | 100 | Serial
      _JAVA_OPTIONS | -XX:+UseG1GC -Xmx200m | 768 | Parallel
      _JAVA_OPTIONS | -XX:+UnlockExperimentalVMOptions -XX:+UseEpsilonGC | 768 | Parallel
      JAVA_TOOL_OPTIONS | "-XX:+UseG1GC" '-Xms900m' | 768 | Parallel
      JDK_JAVA_OPTIONS | -XX:+UseSerialGC | 768 | Parallel
      """)
  void aJvmHasTheHeapOfItsShareAndOneCollector(
      String variable, String options, long heapMb, String collector) throws Exception {
    Path file = Files.writeString(folder.resolve("options"), "\"-Xmx100m\"\n-XX:+UseSerialGC\n");
    String given = options == null ? "" : options.replace("FILE", file.toString());
    Map<String, String> environment =
        Map.of(variable, given + " -Dkept=a-Xmx -XX:+PrintFlagsFinal");
    Duration second = Duration.ofSeconds(1);
    JvmCommand jvm = new JvmCommand(Flags.class, new Timeouts(second, second, second), environment);
    HostInfo info = new HostInfo(JvmCommand.ownJava(), 3, 1 << 30, "one", "", Hardware.UNKNOWN);
    HostShare share =
        HostShare.divide(HostSet.HERE, List.of(Host.HERE), Map.of("localhost", info), jvm.options())
            .get(0);

    Path printed = folder.resolve("printed");
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", jvm.script(share, List.of()));
    shell.environment().putAll(environment);
    Process process = shell.redirectErrorStream(true).redirectOutput(printed.toFile()).start();
    assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();

    assertThat(share.heapBytes()).isEqualTo(heapMb << 20);
    assertThat(printed)
        .content()
        .contains("kept a-Xmx")
        .containsPattern(" MaxHeapSize += " + share.heapBytes() + " ")
        .containsPattern(" ActiveProcessorCount += 3 ")
        .containsPattern(" Use" + collector + "GC += true");
  }
}
