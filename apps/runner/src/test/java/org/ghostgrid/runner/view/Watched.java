package org.ghostgrid.runner.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.Simulation;
import org.ghostgrid.core.report.Outcome;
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
import org.ghostgrid.viewer.page.Json;

/** A run that starts paused on a thread of its own, and a page's way to it. Closing ends it. */
final class Watched implements RunListener, AutoCloseable {
  static final String DOTS = "model=" + Dots.class.getName() + "; world=0 0 100 100; ";
  private static final int PATIENCE_SECONDS = 120;

  private final CompletableFuture<URI> address = new CompletableFuture<>();
  private final FutureTask<Outcome> outcome;
  private final Thread thread;
  private volatile boolean stopped;

  /** Takes keys as "a=1; b=2". */
  Watched(Path folder, String keys) {
    this(OutputFolder.at(folder), keys);
  }

  Watched(OutputFolder folder, String keys) {
    List<ConfigEntry> entries = new ArrayList<>();
    parse("view=paused; " + keys)
        .forEach((key, value) -> entries.add(ConfigEntry.option(key, value, "test")));
    Config config =
        ConfigReader.read(
            new ConfigSources(null, entries, null, new ModelCatalog(List.of()), null),
            ConfigUse.allPeers());
    outcome = new FutureTask<>(new Run(config, folder, this).stoppedBy(() -> stopped)::allPeers);
    thread = new Thread(outcome, "watched");
    thread.start();
  }

  /** The same run with nobody looking. */
  static Simulation unwatched(String keys) {
    // No file: the keys say it all.
    Simulation run = Simulation.of((Path) null);
    parse(keys).forEach(run::set);
    return run;
  }

  private static Map<String, String> parse(String keys) {
    Map<String, String> parsed = new LinkedHashMap<>();
    for (String pair : keys.split("; *")) {
      parsed.put(pair.split("=")[0], pair.split("=")[1]);
    }
    return parsed;
  }

  @Override
  public void step(StepReport report) {}

  @Override
  public void tell(String line) {
    if (line.startsWith("live view at ")) {
      address.complete(URI.create(line.substring(line.indexOf("http"))));
    }
  }

  URI address() throws Exception {
    return address.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  String text(String method, String path) throws Exception {
    HttpURLConnection call = (HttpURLConnection) address().resolve(path).toURL().openConnection();
    call.setRequestMethod(method);
    call.setReadTimeout(1000 * PATIENCE_SECONDS);
    try (InputStream in = call.getInputStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  void post(String order) throws Exception {
    text("POST", order);
  }

  long status(String field) throws Exception {
    return ((Number) Json.read(text("GET", "status")).get(field)).longValue();
  }

  /** Waits until a pause has taken hold, and returns its step. */
  long held() throws Exception {
    await("a pause", () -> status("heldAt") >= 0);
    return status("heldAt");
  }

  Seen picture(String query) throws Exception {
    return Seen.of(text("GET", "picture?urgent&" + query));
  }

  /** Lets the run go to its end. */
  Outcome finish() throws Exception {
    post("leave");
    post("resume");
    return outcome();
  }

  /** As a signal does. */
  Outcome stop() throws Exception {
    stopped = true;
    return outcome();
  }

  Outcome outcome() throws Exception {
    return outcome.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      assertThat(deadlineNs - System.nanoTime()).as("time left to wait for %s", what).isPositive();
      Thread.sleep(10);
    }
  }

  @Override
  public void close() throws Exception {
    try {
      // Else the run waits for a page to fetch its last state.
      if (address.isDone() && !outcome.isDone()) {
        post("leave");
      }
    } catch (IOException e) {
      // It has just ended by itself.
    }
    stopped = true;
    thread.join(1000 * PATIENCE_SECONDS);
    boolean stuck = thread.isAlive();
    thread.interrupt();
    assertThat(stuck).as("the run ignored the wish to stop").isFalse();
  }
}
