package org.ghostgrid.bench;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.file.PathUtils;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigEntry;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.ModelCatalog;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.run.Run;
import org.ghostgrid.runner.run.RunListener;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What an open page costs a run of a million birds on two peers. Whole runs differ by more than
 * that, so within one run the page is shut, open, open and shut in turn, which also cancels a
 * drift. Steps are timed by the wall clock, since {@code stepSeconds} leaves pictures out.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = 1)
public class Watching extends Harness {
  private static final int WARM_STEPS = 25;
  private static final int BLOCK_STEPS = 25;
  private static final int BLOCKS = 16;
  private static final long STATUS_MS = 250;
  private static final long FRAME_MS = 50;
  private static final String WHOLE_WORLD = "picture?area=0,0,7500,7500&size=900,900";

  /** JMH adds these up over the forks, so it is their ratio that counts. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Totals {
    public double watchedSeconds;
    public double unwatchedSeconds;
    public int pictures;
  }

  @Benchmark
  public String run(Totals totals) throws IOException {
    List<ConfigEntry> keys = new ArrayList<>();
    Map.of(
            "model", "flocking",
            "world", "0 0 7500 7500",
            "population.bird", "1000000",
            // Flocks that grow ever denser would make each step dearer than the last.
            "param.cohere", "0",
            "peers", "2",
            "steps", Integer.toString(WARM_STEPS + BLOCKS * BLOCK_STEPS),
            "output.frames", "none",
            "view", "true")
        .forEach((key, value) -> keys.add(ConfigEntry.option(key, value, "Watching")));
    Config config =
        ConfigReader.read(
            new ConfigSources(null, keys, null, new ModelCatalog(List.of()), null),
            ConfigUse.allPeers());
    Path folder = Files.createTempDirectory("ghostgrid-watching");
    Page page = new Page(totals);
    try {
      String digest = new Run(config, OutputFolder.at(folder), page).allPeers().digest();
      totals.pictures = page.pictures.get();
      if (totals.pictures < BLOCKS / 2) {
        throw new IllegalStateException("the page was shown next to nothing");
      }
      return digest;
    } finally {
      page.over = true;
      PathUtils.deleteDirectory(folder);
    }
  }

  /** Makes the requests of an open page. A browser's own work is on the user's machine. */
  private static final class Page implements RunListener {
    final AtomicInteger pictures = new AtomicInteger();
    volatile boolean over;
    private final Totals totals;
    private volatile boolean open = true;
    private long lastNs;

    Page(Totals totals) {
      this.totals = totals;
    }

    @Override
    public void step(StepReport report) {
      long nowNs = System.nanoTime();
      long timed = report.step() - WARM_STEPS;
      if (timed <= 0) {
        pictures.set(0);
      } else if (open) {
        totals.watchedSeconds += (nowNs - lastNs) / 1e9;
      } else {
        totals.unwatchedSeconds += (nowNs - lastNs) / 1e9;
      }
      lastNs = nowNs;
      open = timed < 0 || (timed / BLOCK_STEPS + 1) % 4 >= 2;
    }

    @Override
    public void tell(String line) {
      if (line.startsWith("live view at ")) {
        URI root = URI.create(line.substring(line.indexOf("http")));
        daemon(() -> keepAsking(root.resolve("status?curves"), STATUS_MS, new AtomicInteger()));
        daemon(() -> keepAsking(root.resolve(WHOLE_WORLD), FRAME_MS, pictures));
      }
    }

    private static void daemon(Runnable work) {
      Thread thread = new Thread(work, "page");
      thread.setDaemon(true);
      thread.start();
    }

    private void keepAsking(URI address, long gapMs, AtomicInteger answers) {
      try {
        while (!over) {
          if (open && fetch(address)) {
            answers.incrementAndGet();
          }
          Thread.sleep(gapMs);
        }
      } catch (IOException e) {
        // The run has ended, and its server with it.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    /** Hangs up if the page is shut meanwhile, which withdraws the request. */
    private boolean fetch(URI address) throws IOException, InterruptedException {
      try (Socket socket = new Socket(address.getHost(), address.getPort())) {
        String request =
            "GET %s?%s HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
                .formatted(address.getPath(), address.getQuery());
        socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
        InputStream in = socket.getInputStream();
        while (in.available() == 0) {
          if (!open || over) {
            return false;
          }
          Thread.sleep(FRAME_MS);
        }
        return new String(in.readAllBytes(), StandardCharsets.US_ASCII).startsWith("HTTP/1.1 200");
      }
    }
  }
}
