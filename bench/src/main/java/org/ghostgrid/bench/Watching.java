package org.ghostgrid.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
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
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.Entry;
import org.ghostgrid.runner.config.ModelCatalog;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.config.Sources;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.start.Run;
import org.ghostgrid.runner.start.Watcher;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A whole run of a million birds on two peers, from its start to its report. It is timed from
 * outside, since {@code stepSeconds} leaves pictures out.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@State(Scope.Benchmark)
public class Watching extends Harness {
  private static final long STATUS_MS = 250;
  private static final long FRAME_MS = 50;
  private static final String WHOLE_WORLD = "picture?area=0,0,7500,7500&size=900,900";

  /**
   * No pictures at all; the default frames; and those and a page that takes all the pictures it is
   * given.
   */
  @Param({"nothing", "frames", "page"})
  public String watcher;

  @Param("50")
  public int steps;

  @Benchmark
  public String run() throws IOException {
    boolean live = watcher.equals("page");
    List<Entry> keys = new ArrayList<>();
    Map.of(
            "model", "flocking",
            "world", "0 0 7500 7500",
            "population.bird", "1000000",
            "peers", "2",
            "steps", Integer.toString(steps),
            "output.frames", watcher.equals("nothing") ? "none" : "auto",
            "view", Boolean.toString(live))
        .forEach((key, value) -> keys.add(Entry.option(key, value, "Watching")));
    Config config =
        ConfigReader.read(
            new Sources(null, keys, null, new ModelCatalog(List.of()), null), Purpose.allPeers());
    Path folder = Files.createTempDirectory("ghostgrid-watching");
    Page page = new Page();
    try {
      String digest = new Run(config, OutputFolder.at(folder), page).allPeers().digest();
      if (live && page.pictures.get() == 0) {
        throw new IllegalStateException("the page was shown nothing");
      }
      System.out.print("(" + page.pictures + " pictures) ");
      return digest;
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  /** Makes the requests of an open page. A browser's own work is on the user's machine. */
  private static final class Page implements Watcher {
    final AtomicInteger pictures = new AtomicInteger();

    @Override
    public void step(StepReport report) {}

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

    private static void keepAsking(URI address, long gapMs, AtomicInteger answers) {
      try {
        while (true) {
          try (InputStream in = address.toURL().openStream()) {
            in.transferTo(OutputStream.nullOutputStream());
          }
          answers.incrementAndGet();
          Thread.sleep(gapMs);
        }
      } catch (IOException e) {
        // The run has ended, and its server with it.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
