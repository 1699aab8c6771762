package org.ghostgrid.cluster.process;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;

/** Processes that live no longer than this object, and all that they say, in one queue. */
public final class ProcessGroup implements AutoCloseable {
  /**
   * The last event of every process: it has ended or fallen silent. The next words say how, and
   * what it printed last.
   */
  public static final String GONE = "gone";

  /** How a process has gone that may still be there, frozen or cut off. */
  public static final String SILENT = "no answer";

  /** More JVMs that start together would take too long to say their first word. */
  public static final int MAX_STARTING_PER_HOST = 8;

  private static final long MIN_BEAT_MS = 1000;
  private static final long POLL_MS = 100;
  private static final long GRACE_NS = TimeUnit.SECONDS.toNanos(2);
  private static final int MAX_EVENTS = 65_536;

  /** These describe the job's own tasks, and would contradict the options given to srun. */
  private static final Pattern TASK_VARIABLE =
      Pattern.compile("S(LURM|RUN)_((CPUS|TRES)_PER_TASK|NTASKS_PER_NODE|CPU_BIND.*)");

  /** What a process said. */
  public record Event(RemoteProcess from, List<String> words) {
    public boolean is(String kind) {
      return words.get(0).equals(kind);
    }

    /** For {@link #GONE}, how it went, with its last words. */
    public String how() {
      String last = words.get(2);
      return words.get(1) + (last.isEmpty() ? "" : ": " + last);
    }

    /** For {@link LauncherConnection#FAILED}, the failure. */
    public RunFailure failure() {
      return new RunFailure(Blame.valueOf(words.get(1)), words.get(2));
    }
  }

  private final List<RemoteProcess> remotes = new CopyOnWriteArrayList<>();
  private final BlockingQueue<Event> events = new ArrayBlockingQueue<>(MAX_EVENTS);
  private final StartQueue queue = new StartQueue(this::startNow);
  private final Thread beater;

  public ProcessGroup(Timeouts timeouts) {
    long beatMs = beatMs(timeouts);
    long firstBeats = timeouts.connect().toMillis() / beatMs;
    beater =
        LineProtocol.every(
            beatMs,
            "heartbeat",
            () -> remotes.forEach(remote -> remote.beat(firstBeats, events::add)));
  }

  static long beatMs(Timeouts timeouts) {
    return Math.max(
        MIN_BEAT_MS, timeouts.silence().toMillis() / LauncherConnection.MAX_MISSED_BEATS);
  }

  /**
   * Starts a process, now or during a later {@link #poll}.
   *
   * @param log takes each line that it prints, on any thread
   */
  public RemoteProcess start(List<String> command, Consumer<String> log) {
    if (!isOnPath(command.get(0))) {
      throw RunFailure.input("there is no " + command.get(0) + " on the PATH");
    }
    // Ctrl-C goes to a whole process group, and would end ssh before the checkpoint is written.
    List<String> shielded =
        new ArrayList<>(
            isOnPath("setsid")
                ? List.of("setsid")
                : List.of("sh", "-c", "trap '' INT HUP; exec \"$@\"", "sh"));
    shielded.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(shielded);
    builder.environment().keySet().removeIf(TASK_VARIABLE.asMatchPredicate());
    RemoteProcess remote = new RemoteProcess(builder, log);
    remotes.removeIf(RemoteProcess::hasEnded);
    remotes.add(remote);
    queue.add(remote);
    return remote;
  }

  /** The next event, if one comes within a moment. */
  public Optional<Event> poll() {
    queue.startDue();
    try {
      return Optional.ofNullable(events.poll(POLL_MS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RunFailure.peer("the launcher was interrupted", e);
    }
  }

  /** Ends every process: by closing its line, then by SIGTERM, then by SIGKILL. */
  @Override
  public void close() {
    beater.interrupt();
    queue.clear();
    remotes.forEach(RemoteProcess::disconnect);
    awaitExits();
    // At this srun ends its step, which SIGKILL would leave running.
    processes().forEach(process -> process.toHandle().destroy());
    awaitExits();
    remotes.forEach(RemoteProcess::kill);
    awaitExits();
  }

  private void startNow(RemoteProcess remote) {
    remote.start(queue, events::add);
  }

  private List<Process> processes() {
    return remotes.stream().flatMap(remote -> remote.process().stream()).toList();
  }

  private void awaitExits() {
    long deadlineNs = System.nanoTime() + GRACE_NS;
    try {
      for (Process process : processes()) {
        process.waitFor(deadlineNs - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean isOnPath(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", "/usr/bin:/bin"))
        .anyMatch(folder -> new File(folder, program).canExecute());
  }
}
