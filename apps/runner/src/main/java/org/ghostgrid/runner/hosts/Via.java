package org.ghostgrid.runner.hosts;

import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.runner.text.Words;

/** The ways to start a process on a host. */
public enum Via {
  LOCAL,
  SSH,
  OAR,
  SLURM;

  /** The command that runs a shell script on a host, joined to its three standard streams. */
  public List<String> command(Host host, String script) {
    List<String> shell = List.of("sh", "-c", script);
    // ssh hands one string to the user's login shell, which may be any.
    String line = "exec " + Shell.join(shell);
    return switch (this) {
      case LOCAL -> shell;
      case SSH ->
          host.isHere() ? shell : List.of("ssh", "-T", "-o", "BatchMode=yes", host.login(), line);
      case OAR -> List.of("oarsh", host.login(), line);
      case SLURM -> Stream.concat(step(host), shell.stream()).toList();
    };
  }

  /** A job step of its own for each process, so that one node's death spares the others' steps. */
  private static Stream<String> step(Host host) {
    return Stream.concat(
        Stream.of(
            "srun",
            "--overlap",
            "--nodes=1",
            "--ntasks=1",
            "--nodelist=" + host.login(),
            "--cpu-bind=none",
            "--export=ALL"),
        host.cores() > 0 ? Stream.of("--cpus-per-task=" + host.cores()) : Stream.empty());
  }

  @Override
  public String toString() {
    return Words.lower(name());
  }
}
