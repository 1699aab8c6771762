package org.ghostgrid.cluster.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.net.PeerAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostsTest {
  private static final List<PeerAddress> LOCAL = List.of(new PeerAddress("localhost", 7400));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a[1-3],a5 | a1 a2 a3 a5
      n[08-10] | n08 n09 n10
      n[8-10] | n8 n9 n10
      row[0,1]_rack[2-3] | row0_rack2 row0_rack3 row1_rack2 row1_rack3
      n[01-02]-ib | n01-ib n02-ib
      """)
  void rangesExpandAsInSlurm(String list, String names) {
    assertThat(HostRanges.expand(list)).containsExactly(names.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void aHostFileReadsAsPeopleSaveIt(String charset) throws IOException {
    String text =
        "\ufeffHosts\r\n\r\nM1 # fast\r\nm1\r\n\"me@m2\" slots=8 max_slots=9\r\nn[1-2];n3,\r\nnode slots=2";
    Path file = Files.writeString(folder.resolve("h"), text, Charset.forName(charset));
    assertThat(HostFile.read(file))
        .containsExactly(
            host("m1", 2),
            host("me@m2", 8),
            host("n1", 0),
            host("n2", 0),
            host("n3", 0),
            host("node", 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -oProxyCommand=x | is not a host name
      m1:4 | could be a port or a count of cores
      m1 4 | could be a port or a count of cores
      n[3-1] | runs backwards
      n[1-3 | never closed
      n[0-999999999] | more than 10,000 hosts
      a[0-999]b[0-999] | more than 10,000 hosts
      slots=2 | must follow a host
      host,remarks | looks like a heading
      Hostname | looks like a heading
      m1 slots=0 | at least 1
      """)
  void aBadHostFileIsRefusedAtItsLine(String line, String why) throws IOException {
    Path file = Files.writeString(folder.resolve("h"), "good\n" + line);
    assertThat(refusal(() -> HostFile.read(file))).contains("h:2: ", why);
  }

  @Test
  void slurmGivesNodesCoresAndMemory() {
    HostSet hostSet =
        HostSet.find(
            null,
            null,
            LOCAL,
            Map.of(
                "SLURM_JOB_NODELIST",
                "n[08-10],m",
                "SLURM_JOB_CPUS_PER_NODE",
                "2(x3),1",
                "SLURM_MEM_PER_CPU",
                "100"));
    assertThat(hostSet.via()).isEqualTo(LaunchMethod.SLURM);
    assertThat(hostSet.hosts())
        .containsExactly(host("n08", 2), host("n09", 2), host("n10", 2), host("m", 1));
    assertThat(hostSet.bytesOn(hostSet.hosts().get(0))).isEqualTo(200 << 20);
  }

  @Test
  void aReservationComesBeforeTheConfigsHostsAndTheseBeforeThisMachine() throws IOException {
    List<PeerAddress> remote = List.of(new PeerAddress("m1", 7400), new PeerAddress("m1", 7401));
    Map<String, String> oar =
        Map.of(
            "OAR_NODEFILE",
            Files.writeString(folder.resolve("n"), "a-1\na-1\na-10\na-10").toString());
    assertThat(HostSet.find(null, null, remote, oar))
        .isEqualTo(
            new HostSet(LaunchMethod.OAR, List.of(host("a-1", 2), host("a-10", 2)), false, 0, 0));
    HostSet configured = HostSet.find(null, null, remote, Map.of());
    assertThat(configured.via()).isEqualTo(LaunchMethod.SSH);
    assertThat(configured.deal(2)).extracting(Host::port).containsExactly(7400, 7401);
    assertThat(configured.deal(3)).containsOnly(host("m1", 0));
    assertThat(HostSet.find(null, null, LOCAL, Map.of())).isEqualTo(HostSet.HERE);
  }

  @Test
  void aSchedulerIsRefusedOutsideItsJobs() {
    assertThat(refusal(() -> HostSet.find(LaunchMethod.OAR, null, LOCAL, Map.of())))
        .contains("oarsub");
    assertThat(refusal(() -> HostSet.find(LaunchMethod.SLURM, null, LOCAL, Map.of())))
        .contains("sbatch");
  }

  @Test
  void neighbouringPeersShareAHost() {
    HostSet hostSet =
        new HostSet(LaunchMethod.SSH, List.of(host("a", 0), host("b", 0)), false, 0, 0);
    assertThat(hostSet.deal(5)).extracting(Host::login).containsExactly("a", "a", "a", "b", "b");
  }

  @Test
  void wordsSurviveTwoShells() throws Exception {
    List<String> words =
        List.of(
            "a b", "it's", "\"q\"", "$HOME", "`id`", "\\", "*", "", "a\nb", "!", "~", "x=1", "#");
    String script = "printf '%s|' " + Shell.join(words);
    Process shell = new ProcessBuilder("sh", "-c", Shell.join(List.of("sh", "-c", script))).start();
    assertThat(shell.getInputStream()).hasContent(String.join("|", words) + "|");
  }

  private static Host host(String login, int cores) {
    return new Host(login, cores, 0);
  }

  private static String refusal(Executable reading) {
    RunFailure failure = assertThrows(RunFailure.class, reading);
    assertThat(failure.blame()).as(failure.getMessage()).isEqualTo(RunFailure.Blame.INPUT);
    return failure.getMessage();
  }
}
