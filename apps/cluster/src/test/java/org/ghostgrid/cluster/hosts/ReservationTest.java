package org.ghostgrid.cluster.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, FILE stands for the file of hosts, and a semicolon for the end of its line. */
class ReservationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      PBS_NODEFILE=FILE | n1;n2;n1;n1; | PBS | n1*3 n2*1
      PBS_NODEFILE=FILE NCPUS=16 | n1.site;n2.site; | PBS | n1.site*16 n2.site*16
      PBS_NODEFILE=FILE NCPUS=1 | node;node;;host | PBS | node*2 host*1
      LSB_DJOB_HOSTFILE=FILE NCPUS=9 | a;a;b;b;b; | LSF | a*2 b*3
      PE_HOSTFILE=FILE | a 4 all.q@a UNDEFINED;b 1 all.q@b <NULL>;a 2 long.q@a 0,0:0,1; | SGE | a*6 b*1
      PBS_NODEFILE=FILE SLURM_JOB_NODELIST=s | n1 | SLURM | s*0
      PBS_NODEFILE=FILE SLURM_JOB_ID=7 | n1 | PBS | n1*1
      SGE_TASK_ID=undefined NHOSTS=1 | '' | LOCAL | localhost*0
      """)
  void aJobHasItsHostsAndCores(String variables, String lines, LaunchMethod via, String hosts)
      throws IOException {
    HostSet found = HostSet.find(null, null, List.of(), job(variables, lines));
    assertThat(found.via()).isEqualTo(via);
    assertThat(found.hosts())
        .map(host -> host.login() + "*" + host.cores())
        .containsExactly(hosts.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      PBS_NODEFILE=FILE-gone | n1 | PBS_NODEFILE: .*hosts-gone: cannot be read
      LSB_DJOB_HOSTFILE=FILE | ; | LSB_DJOB_HOSTFILE: .*hosts names none
      PBS_NODEFILE=FILE | n1;n2 4 | hosts:2: .* is not a host alone
      PBS_NODEFILE=FILE | -oProxyCommand=x | hosts:1: .* is not a host name
      PE_HOSTFILE=FILE | n1 | hosts:1: .* is not a host and its slots
      PE_HOSTFILE=FILE | n1 all.q@n1 | PE_HOSTFILE: .*hosts:1:
      PBS_JOBID=7.server | '' | PBS_NODEFILE is not set
      LSB_JOBID=7 | '' | LSB_DJOB_HOSTFILE is not set
      SGE_TASK_ID=undefined NHOSTS=2 | '' | PE_HOSTFILE is not set
      SLURM_JOB_ID=7 | '' | SLURM_JOB_NODELIST is not set
      OAR_JOB_ID=7 | '' | OAR_NODEFILE is not set
      """)
  void aJobWhoseHostsCannotBeReadIsRefused(String variables, String lines, String why)
      throws IOException {
    Map<String, String> job = job(variables, lines);
    RunFailure refusal =
        catchThrowableOfType(RunFailure.class, () -> HostSet.find(null, null, List.of(), job));
    assertThat(refusal.blame()).isEqualTo(RunFailure.Blame.INPUT);
    assertThat(refusal.getMessage()).containsPattern(why).contains("--hosts FILE", "--via local");

    assertThat(HostSet.find(LaunchMethod.LOCAL, null, List.of(), job)).isEqualTo(HostSet.HERE);
    Path list = Files.writeString(folder.resolve("list"), "m1");
    assertThat(HostSet.find(null, list, List.of(), job).hosts())
        .containsExactly(new Host("m1", 0, 0));
  }

  @Test
  void sshInAJobGoesToItsHosts() throws IOException {
    HostSet found = HostSet.find(LaunchMethod.SSH, null, List.of(), job("PBS_NODEFILE=FILE", "n1"));
    assertThat(found.via().command(found.hosts().get(0), "true")).startsWith("ssh").contains("n1");
  }

  private Map<String, String> job(String variables, String lines) throws IOException {
    Path file = Files.writeString(folder.resolve("hosts"), lines.replace(';', '\n'));
    Map<String, String> environment = new HashMap<>();
    Stream.of(variables.split(" "))
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> environment.put(pair[0], pair[1].replace("FILE", file.toString())));
    return environment;
  }
}
