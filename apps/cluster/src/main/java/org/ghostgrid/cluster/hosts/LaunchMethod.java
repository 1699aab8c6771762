package org.ghostgrid.cluster.hosts;

import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.formats.text.Wording;

/** The ways to start a process on a host. */
public enum LaunchMethod {
  LOCAL,
  SSH,
  OAR,
  SLURM,
  PBS,
  LSF,
  SGE;

  /** The last keeps an ssh to a dead host from outliving a launcher that is killed. */
  private static final List<String> SSH_COMMAND =
      List.of("ssh", "-T", "-oBatchMode=yes", "-oConnectTimeout=20", "-oServerAliveInterval=30");

  /** The command that runs a shell script on a host, joined to its three standard streams. */
  public List<String> command(Host host, String script) {
    List<String> shell = List.of("sh", "-c", script);
    // ssh hands one string to the user's login shell, which may be any.
    String line = "exec " + Shell.join(shell);
    return switch (this) {
      case LOCAL -> shell;
      case SSH -> host.isHere() ? shell : ssh(host, line);
      // A job of one host thus needs no login.
      case PBS, LSF, SGE -> host.isHere() || host.hasOwnName() ? shell : ssh(host, line);
      case OAR -> List.of("oarsh", host.login(), line);
      case SLURM -> Stream.concat(step(host), shell.stream()).toList();
    };
  }

  public boolean isScheduler() {
    return this != LOCAL && this != SSH;
  }

  /** Whether it is a scheduler whose hosts are reached by plain ssh. */
  public boolean borrowsSsh() {
    return this == PBS || this == LSF || this == SGE;
  }

  private static List<String> ssh(Host host, String line) {
    return Stream.concat(SSH_COMMAND.stream(), Stream.of(host.login(), line)).toList();
  }

  /** A job step of its own for each process, so that one node's death spares the others' steps. */
  private static Stream<String> step(Host host) {
    return Stream.of(
        "srun",
        "--overlap",
        // All of the job's, and not counted: before 22.05, steps that overlap share no memory.
        "--mem=0",
        "--nodes=1",
        "--ntasks=1",
        "--nodelist=" + host.login(),
        "--export=ALL",
        host.cores() > 0 ? "--cpus-per-task=" + host.cores() : "--cpu-bind=none");
  }

  @Override
  public String toString() {
    return Wording.lower(name());
  }
}
