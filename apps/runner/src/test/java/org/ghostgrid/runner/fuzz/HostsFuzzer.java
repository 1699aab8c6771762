package org.ghostgrid.runner.fuzz;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.hosts.HostFile;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.hosts.LaunchMethod;
import org.ghostgrid.core.transport.RunFailure;
import org.junit.jupiter.api.Timeout;

/**
 * Any bytes, as a host file or as Slurm's variables, make names that ssh takes for names, or a
 * clear refusal. No name is looked up.
 */
class HostsFuzzer {
  private static final Pattern SAFE = Pattern.compile("[\\w:][\\w.:@%-]*");

  @FuzzTest(maxDuration = "20s")
  @Timeout(10)
  void fuzz(byte[] data) throws IOException {
    Path file = Scratch.write("hosts", data);
    check(() -> HostFile.read(file));
    String[] lines = (new String(data, StandardCharsets.UTF_8) + "\n").split("\n", -1);
    Map<String, String> job =
        Map.of("SLURM_JOB_NODELIST", lines[0], "SLURM_JOB_CPUS_PER_NODE", lines[1]);
    check(() -> HostSet.find(LaunchMethod.SLURM, null, List.of(), job).hosts());
  }

  private static void check(Supplier<List<Host>> reading) {
    try {
      List<Host> hosts = reading.get();
      if (hosts.isEmpty() || !hosts.stream().map(Host::login).allMatch(SAFE.asMatchPredicate())) {
        throw new AssertionError("unusable hosts: " + hosts);
      }
    } catch (RunFailure refusal) {
      Scratch.requireClear(refusal);
    }
  }
}
