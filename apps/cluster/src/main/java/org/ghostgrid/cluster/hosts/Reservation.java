package org.ghostgrid.cluster.hosts;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/** What a scheduler's variables say of the job that this process is in. */
final class Reservation {
  /**
   * How a scheduler shows itself.
   *
   * @param hosts the variable that names the hosts, or their file
   * @param job one that is set in each job that should have it
   */
  private record Scheduler(LaunchMethod via, String hosts, String job, String submit) {}

  /** Sites have OAR and Slurm set PBS's variables too, so they come first. */
  private static final List<Scheduler> SCHEDULERS =
      List.of(
          new Scheduler(LaunchMethod.OAR, "OAR_NODEFILE", "OAR_JOB_ID", "oarsub"),
          new Scheduler(
              LaunchMethod.SLURM, "SLURM_JOB_NODELIST", "SLURM_JOB_ID", "sbatch or salloc"),
          new Scheduler(LaunchMethod.PBS, "PBS_NODEFILE", "PBS_JOBID", "qsub"),
          new Scheduler(LaunchMethod.LSF, "LSB_DJOB_HOSTFILE", "LSB_JOBID", "bsub"),
          new Scheduler(LaunchMethod.SGE, "PE_HOSTFILE", "SGE_TASK_ID", "qsub -pe"));

  private static final String REMEDY =
      "; list the hosts with --hosts FILE, or use this one alone with --via local";

  private final Map<String, String> environment;

  Reservation(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The scheduler that names the job's hosts, if any does. */
  Optional<LaunchMethod> namingHosts() {
    return first(scheduler -> !text(scheduler.hosts()).isEmpty());
  }

  /** The scheduler whose job this is. A serial job of SGE has no list, and is this machine's. */
  Optional<LaunchMethod> running() {
    return first(
        scheduler ->
            !text(scheduler.job()).isEmpty()
                && !(scheduler.via() == LaunchMethod.SGE && text("NHOSTS").equals("1")));
  }

  /** With the cores that are reserved on each. Throws a {@link RunFailure}. */
  List<Host> hosts(LaunchMethod via) {
    Scheduler scheduler =
        SCHEDULERS.stream().filter(one -> one.via() == via).findAny().orElseThrow();
    String value = text(scheduler.hosts());
    if (value.isEmpty()) {
      throw RunFailure.input(
          text(scheduler.job()).isEmpty()
              ? "--via %s works inside a job, and %s is not set; start with %s"
                  .formatted(via, scheduler.hosts(), scheduler.submit())
              : "%s shows that this is a job, but %s is not set"
                      .formatted(scheduler.job(), scheduler.hosts())
                  + REMEDY);
    }
    try {
      return via == LaunchMethod.SLURM ? ofSlurm(value) : ofFile(via, Path.of(value));
    } catch (BadInput | RunFailure e) {
      throw RunFailure.input(
          "cannot read the job's hosts from " + scheduler.hosts() + ": " + e.getMessage() + REMEDY);
    }
  }

  /** Of a variable that holds megabytes; 0 if it does not. */
  long bytes(String variable) {
    return number(variable) << 20;
  }

  /** SGE writes HOST SLOTS QUEUE CORES for each queue on a host, and the others a line a core. */
  private List<Host> ofFile(LaunchMethod via, Path file) {
    boolean counted = via == LaunchMethod.SGE;
    Map<String, Integer> cores = new LinkedHashMap<>();
    HostFile.forEachLine(
        file,
        line -> {
          List<String> words = HostFile.words(line);
          if (words.isEmpty()) {
            return;
          }
          if (counted != (words.size() > 1)) {
            throw new BadInput(
                Wording.quote(line) + " is not a host" + (counted ? " and its slots" : " alone"));
          }
          cores.merge(
              new Host(words.get(0), 0, 0).login(),
              counted ? (int) Numbers.whole(words.get(1), 1, Host.MAX_CORES) : 1,
              (before, more) -> Math.min(Host.MAX_CORES, before + more));
          HostRanges.requireRoom(cores.size());
        });
    if (cores.isEmpty()) {
      throw new BadInput(file + " names none");
    }
    // PBS Pro writes a line for each MPI process, by default one to a chunk of NCPUS cores.
    int least = via == LaunchMethod.PBS ? (int) number("NCPUS") : 0;
    return cores.entrySet().stream()
        .map(host -> new Host(host.getKey(), Math.max(least, host.getValue()), 0))
        .toList();
  }

  private List<Host> ofSlurm(String list) {
    List<String> names = HostRanges.expand(list);
    String counts = text("SLURM_JOB_CPUS_PER_NODE");
    List<Integer> cores =
        counts.isEmpty() ? Collections.nCopies(names.size(), 0) : HostRanges.counts(counts);
    if (names.isEmpty() || cores.size() != names.size()) {
      throw new BadInput(
          "it has %s, and SLURM_JOB_CPUS_PER_NODE has %s"
              .formatted(
                  Wording.count(names.size(), "node"), Wording.count(cores.size(), "count")));
    }
    return IntStream.range(0, names.size())
        .mapToObj(node -> new Host(names.get(node), cores.get(node), 0))
        .toList();
  }

  private static Optional<LaunchMethod> first(Predicate<Scheduler> test) {
    return SCHEDULERS.stream().filter(test).map(Scheduler::via).findFirst();
  }

  private long number(String variable) {
    return text(variable).matches("\\d{1,8}") ? Long.parseLong(text(variable)) : 0;
  }

  private String text(String variable) {
    return environment.getOrDefault(variable, "");
  }
}
