package org.ghostgrid.runner.start;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ViewSettings;
import org.ghostgrid.runner.output.Tables;
import org.ghostgrid.runner.report.Reports;
import org.ghostgrid.runner.text.Words;
import org.ghostgrid.viewer.draw.Shot;
import org.ghostgrid.viewer.live.LiveServer;
import org.ghostgrid.viewer.live.Site;
import org.ghostgrid.viewer.page.Frames;
import org.ghostgrid.viewer.page.Story;
import org.ghostgrid.viewer.watch.Film;
import org.ghostgrid.viewer.watch.Remote;
import org.ghostgrid.viewer.watch.Studio;
import org.jspecify.annotations.Nullable;

/** Peer 0's film, live page and report. None of them can fail the run. */
final class ViewSession implements Viewing.Session {
  private record Live(Story story, Site site, LiveServer server) {}

  private final Path folder;
  private final Watcher watcher;
  private final Studio studio;
  private final @Nullable Live live;

  ViewSession(Config config, Path folder, Watcher watcher) {
    this.folder = folder;
    this.watcher = watcher;
    ViewSettings view = config.settings().view();
    Remote remote = new Remote(view.live() == ViewSettings.Live.PAUSED, System::nanoTime);
    studio = new Studio(config.plan(), remote, film(config));
    live = view.live() == ViewSettings.Live.OFF ? null : serve(config, remote);
  }

  private @Nullable Film film(Config config) {
    ViewSettings view = config.settings().view();
    if (view.frameEvery() == ViewSettings.NONE) {
      return null;
    }
    Shot shot =
        Shot.of(view.frameArea().orElse(config.plan().space().bounds()), view.framePixels());
    return new Film(new Frames(folder), shot, view.frameEvery(), this::warn, System::nanoTime);
  }

  private @Nullable Live serve(Config config, Remote remote) {
    Plan plan = config.plan();
    List<String> columns = Tables.seriesColumns(plan);
    Story story = new Story(columns.subList(1, columns.size()), config.layout().peers());
    try {
      Reports.retell(folder, story);
    } catch (RunFailure e) {
      warn("the view's charts may lack the earlier steps: " + e.getMessage());
    }
    Site site =
        new Site(
            new Site.About(
                config.model().name(),
                config.settings().steps(),
                config.layout().peers(),
                plan.space().bounds(),
                plan.species().stream().map(SpeciesPlan::name).toList(),
                plan.layers().stream().map(SpeciesPlan::name).toList(),
                !plan.networks().isEmpty(),
                config.warnings()),
            remote,
            story);
    int wanted = config.settings().view().port();
    try {
      LiveServer server = new LiveServer(site, wanted);
      if (wanted != 0 && server.port() != wanted) {
        warn("view.port " + wanted + " cannot be used, so the view is on " + server.port());
      }
      watcher.tell("live view at " + server.address());
      Tunnel.advice(server.port(), System.getenv(), Tunnel::hostName).ifPresent(watcher::tell);
      if (remote.isPaused()) {
        watcher.tell("paused until you press Run there, or for 10 minutes if no page is open");
      }
      return new Live(story, site, server);
    } catch (IOException e) {
      remote.release();
      warn("the run goes on without a view: " + Words.reason(e));
      return null;
    }
  }

  Studio studio() {
    return studio;
  }

  @Override
  public void step(StepReport report) {
    studio.reached(report.step());
    if (live != null) {
      live.story.add(report);
    }
  }

  @Override
  public void close() {
    // A run that fails interrupts its peers at any moment, and still deserves its report.
    CompletableFuture.runAsync(this::finish, ViewSession::startDaemon).join();
  }

  private static void startDaemon(Runnable work) {
    Thread thread = new Thread(work, "ghostgrid-report");
    thread.setDaemon(true);
    thread.start();
  }

  /** Each wait in it has a bound. */
  private void finish() {
    try {
      studio.close();
      String words = report();
      if (live != null) {
        live.site.end(words);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      if (live != null) {
        live.server.close();
      }
    }
  }

  private String report() {
    String ending =
        Files.exists(folder.resolve("summary.json"))
            ? "The run has finished."
            : "The run stopped before its end; see what it printed.";
    try {
      return ending + " Its report is " + Reports.write(folder).toAbsolutePath();
    } catch (RuntimeException | OutOfMemoryError e) {
      warn("there is no report: " + Failures.of(e).getMessage());
      return ending;
    }
  }

  private void warn(String words) {
    watcher.tell("warning: " + words);
  }
}
