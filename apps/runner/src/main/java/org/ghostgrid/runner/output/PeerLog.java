package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.StepListener;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigValues;

/** One peer's {@code peer-K.log}. It is only added to, so the log of a failed start is kept. */
public final class PeerLog implements AutoCloseable {
  private static final long GAP_NS = TimeUnit.SECONDS.toNanos(10);

  private final Config config;
  private final int peer;
  private final Path path;
  private final RowFile file;
  private long writtenNs;

  private PeerLog(Config config, int peer, Path path) throws IOException {
    this.config = config;
    this.peer = peer;
    this.path = path;
    file = new RowFile(path);
  }

  public static PeerLog open(Config config, int peer, OutputFolder where) {
    Path folder = where.create();
    try {
      return new PeerLog(config, peer, folder.resolve("peer-" + peer + ".log"));
    } catch (IOException e) {
      throw OutputFolder.refusal(folder, Wording.reason(e));
    }
  }

  static boolean isLog(Path file) {
    return file.getFileName().toString().matches("peer-\\d+\\.log");
  }

  public Path path() {
    return path;
  }

  public void starting(PeerAddress address, int threads) {
    write(
        "peer %d of %d starts at %s, with %s: %s, %s, seed %d"
            .formatted(
                peer,
                config.layout().peers(),
                address,
                Wording.count(threads, "thread"),
                config.model().name(),
                Wording.count(config.settings().steps(), "step"),
                config.settings().seed()));
    config.notes().forEach(note -> write("note: " + note));
    config.warnings().forEach(warning -> write("warning: " + warning));
  }

  /** Logs the steps and slices of a peer that has joined. Only peer 0 gets reports of them. */
  public StepListener follow(Distribution distribution) {
    Rect[] home = {distribution.home()};
    String what =
        config.settings().modes().dividesAgents()
            ? "a share of the agents, in the whole world "
            : "the slice ";
    write("all peers have joined; this one has " + what + ConfigValues.print(home[0]));
    return step -> {
      stepped(step);
      if (!distribution.home().equals(home[0])) {
        home[0] = distribution.home();
        write(
            "after step " + step + ", balancing gives it the slice " + ConfigValues.print(home[0]));
      }
    };
  }

  /** Notes the first step, and then one now and then. */
  private synchronized void stepped(long step) {
    if (step == 1 || System.nanoTime() - writtenNs >= GAP_NS) {
      write("step " + step + "/" + config.settings().steps());
    }
  }

  public void ended(Outcome outcome) {
    Summary.warnings(outcome).forEach(warning -> write("warning: " + warning));
    write(
        outcome.stoppedEarly()
            ? "stopped with a checkpoint of step " + outcome.steps()
            : "done after "
                + Wording.count(outcome.steps(), "step")
                + ", digest "
                + outcome.digest());
  }

  public void failed(RunFailure failure) {
    try {
      write(
          "failed with exit status " + failure.blame().exitStatus() + ": " + failure.getMessage());
    } catch (RunFailure also) {
      failure.addSuppressed(also);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private synchronized void write(String line) {
    writtenNs = System.nanoTime();
    try {
      file.append(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line + "\n");
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private RunFailure cannotWrite(IOException e) {
    return RunFailure.peer("peer " + peer + " cannot write " + path + ": " + Wording.reason(e), e);
  }
}
