package org.ghostgrid.cluster.process;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.ghostgrid.formats.text.Wording;

/** One process of a {@link ProcessGroup}: a JVM, or the ssh or srun that stands for one. */
public final class RemoteProcess {
  private static final long LAST_WORDS_MS = 2000;

  private final Process process;
  private final AtomicLong quietBeats = new AtomicLong();
  private final AtomicBoolean over = new AtomicBoolean();
  private volatile boolean heard;
  private volatile String lastLine = "";

  RemoteProcess(Process process) {
    this.process = process;
  }

  /** A process that has gone takes no notice, and its group reports that it has. */
  public synchronized void send(List<String> words) {
    try {
      process.getOutputStream().write(LineProtocol.encode(words));
      process.getOutputStream().flush();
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
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      // It has gone already.
    }
  }

  Process process() {
    return process;
  }

  /** Passes on all that the process says, and last that it has gone. */
  void listen(Consumer<String> log, Consumer<ProcessGroup.Event> events) {
    Consumer<String> logged =
        line -> {
          // srun adds only that its task failed, which the exit status says too.
          boolean adds = !line.isBlank() && !line.contains(": Exited with exit code");
          lastLine = adds ? line : lastLine;
          log.accept(line);
        };
    Thread err =
        LineProtocol.daemon(
            "remote-err", () -> LineProtocol.forEachLine(process.getErrorStream(), logged));
    Thread out =
        LineProtocol.daemon(
            "remote-out",
            () ->
                LineProtocol.forEachLine(
                    process.getInputStream(), line -> handle(line, logged, events)));
    LineProtocol.daemon(
        "remote-exit",
        () -> {
          try {
            int status = process.waitFor();
            out.join(LAST_WORDS_MS);
            err.join(LAST_WORDS_MS);
            gone("exit status " + status, events);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }

  /** The last that it printed, which for ssh and srun says why they failed. */
  public String lastLine() {
    return Wording.printable(lastLine.strip());
  }

  /** Sends a heartbeat, unless the process has missed too many of its own. */
  void beat(long firstBeats, Consumer<ProcessGroup.Event> events) {
    // Two more than the JVM allows, so that one that is cut off has halted before it is replaced.
    long allowed = Math.max(heard ? 0 : firstBeats, LauncherConnection.MAX_MISSED_BEATS + 2);
    if (quietBeats.incrementAndGet() > allowed) {
      gone(ProcessGroup.SILENT, events);
    } else if (!over.get()) {
      send(List.of(LineProtocol.BEAT));
    }
  }

  private void handle(String line, Consumer<String> log, Consumer<ProcessGroup.Event> events) {
    List<String> words = LineProtocol.decode(line);
    if (words.isEmpty()) {
      log.accept(line);
      return;
    }
    heard = true;
    quietBeats.set(0);
    if (!words.get(0).equals(LineProtocol.BEAT) && !over.get()) {
      events.accept(new ProcessGroup.Event(this, words));
    }
  }

  private void gone(String how, Consumer<ProcessGroup.Event> events) {
    if (!over.getAndSet(true)) {
      events.accept(new ProcessGroup.Event(this, List.of(ProcessGroup.GONE, how)));
    }
  }
}
