package org.ghostgrid.cluster.process;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** One process of a {@link ProcessGroup}: a JVM, or the ssh or srun that stands for one. */
public final class RemoteProcess {
  private static final long LAST_WORDS_MS = 2000;

  private final ProcessBuilder builder;
  private final Consumer<String> log;
  private final AtomicLong quietBeats = new AtomicLong();
  private final AtomicBoolean over = new AtomicBoolean();
  private final AtomicInteger tries = new AtomicInteger();

  /** Null while it waits for its turn to start. */
  private volatile @Nullable Process process;

  private volatile boolean reached;
  private volatile boolean unwanted;
  private volatile boolean heard;
  private volatile String lastLine = "";

  RemoteProcess(ProcessBuilder builder, Consumer<String> log) {
    this.builder = builder;
    this.log = log;
  }

  /** A process that has gone takes no notice, and its group reports that it has. */
  public synchronized void send(List<String> words) {
    try {
      OutputStream line = line();
      line.write(LineProtocol.encode(words));
      line.flush();
    } catch (IOException e) {
      // Its exit or its silence follows.
    }
  }

  /** Asks it to save its work and end. */
  public void askToStop() {
    send(List.of(LineProtocol.STOP));
  }

  /** Closes the line, at which the JVM halts. */
  public synchronized void disconnect() {
    unwanted = true;
    try {
      line().close();
    } catch (IOException e) {
      // It has gone already.
    }
  }

  Optional<Process> process() {
    return Optional.ofNullable(process);
  }

  int tries() {
    return tries.get();
  }

  boolean hasEnded() {
    return over.get() && process().filter(Process::isAlive).isEmpty();
  }

  void kill() {
    process()
        .filter(Process::isAlive)
        .ifPresent(
            living -> {
              living.descendants().forEach(ProcessHandle::destroyForcibly);
              living.toHandle().destroyForcibly();
            });
  }

  /** Starts it, and passes on all that it says, and last that it has gone. */
  synchronized void start(StartQueue queue, Consumer<ProcessGroup.Event> events) {
    tries.incrementAndGet();
    try {
      if (unwanted) {
        throw new IOException("it was called off");
      }
      Process started = builder.start();
      process = started;
      listen(started, queue, events);
    } catch (IOException e) {
      queue.noteReached(this);
      gone("not started: " + Wording.reason(e), events);
    }
  }

  private void listen(Process started, StartQueue queue, Consumer<ProcessGroup.Event> events) {
    Thread err =
        LineProtocol.daemon(
            "remote-err", () -> LineProtocol.forEachLine(started.getErrorStream(), this::print));
    Thread out =
        LineProtocol.daemon(
            "remote-out",
            () ->
                LineProtocol.forEachLine(
                    started.getInputStream(), line -> handle(line, queue, events)));
    LineProtocol.daemon(
        "remote-exit",
        () -> {
          try {
            int status = started.waitFor();
            out.join(LAST_WORDS_MS);
            err.join(LAST_WORDS_MS);
            process = null;
            if (reached || over.get() || !queue.retries(this)) {
              gone("exit status " + status, events);
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }

  private OutputStream line() {
    return process().map(Process::getOutputStream).orElseGet(OutputStream::nullOutputStream);
  }

  private void print(String line) {
    // srun adds only that its task failed, which the exit status says too.
    boolean adds = !line.isBlank() && !line.contains(": Exited with exit code");
    lastLine = adds ? LineProtocol.brief(line) : lastLine;
    log.accept(line);
  }

  /** The last that it printed, which for ssh and srun says why they failed. */
  String lastLine() {
    return Wording.printable(lastLine.strip());
  }

  /** Sends a heartbeat, unless the process has missed too many of its own. */
  void beat(long firstBeats, Consumer<ProcessGroup.Event> events) {
    // Two more than the JVM allows, so that one that is cut off has halted before it is replaced.
    long allowed = Math.max(heard ? 0 : firstBeats, LauncherConnection.MAX_MISSED_BEATS + 2);
    if (process != null && quietBeats.incrementAndGet() > allowed) {
      gone(ProcessGroup.SILENT, events);
    } else if (!over.get()) {
      send(List.of(LineProtocol.BEAT));
    }
  }

  private void handle(String line, StartQueue queue, Consumer<ProcessGroup.Event> events) {
    List<String> words = LineProtocol.decode(line);
    if (words.isEmpty()) {
      print(line);
      return;
    }
    if (words.get(0).equals(LineProtocol.REACHED)) {
      reached = true;
      queue.noteReached(this);
      queue.startDue();
      return;
    }
    reached = true;
    heard = true;
    quietBeats.set(0);
    if (!words.get(0).equals(LineProtocol.BEAT) && !over.get()) {
      events.accept(new ProcessGroup.Event(this, words));
    }
  }

  private void gone(String how, Consumer<ProcessGroup.Event> events) {
    if (!over.getAndSet(true)) {
      events.accept(new ProcessGroup.Event(this, List.of(ProcessGroup.GONE, how, lastLine())));
    }
  }
}
