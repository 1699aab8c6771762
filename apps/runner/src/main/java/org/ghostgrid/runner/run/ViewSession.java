package org.ghostgrid.runner.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ViewSettings;
import org.ghostgrid.runner.output.OutputTables;
import org.ghostgrid.runner.output.Uninterrupted;
import org.ghostgrid.runner.report.ReportWriter;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.ghostgrid.viewer.live.LiveRoutes;
import org.ghostgrid.viewer.live.LiveServer;
import org.ghostgrid.viewer.page.FrameFolder;
import org.ghostgrid.viewer.page.RunHistory;
import org.ghostgrid.viewer.watch.FrameRecorder;
import org.ghostgrid.viewer.watch.ViewControls;
import org.ghostgrid.viewer.watch.ViewResources;
import org.jspecify.annotations.Nullable;

/** Peer 0's frames, live page and report. None of them can fail the run. */
final class ViewSession implements Recorder, AutoCloseable {
  private record Live(RunHistory history, LiveRoutes routes, LiveServer server) {}

  private final Path folder;
  private final RunListener listener;
  private final ViewResources resources;
  private final @Nullable Live live;

  ViewSession(Config config, Path folder, RunListener listener) {
    this.folder = folder;
    this.listener = listener;
    ViewSettings view = config.settings().view();
    ViewControls controls =
        new ViewControls(view.live() == ViewSettings.Live.PAUSED, System::nanoTime);
    resources = new ViewResources(config.plan(), controls, frameRecorder(config));
    live = view.live() == ViewSettings.Live.OFF ? null : serve(config, controls);
  }

  private @Nullable FrameRecorder frameRecorder(Config config) {
    ViewSettings view = config.settings().view();
    if (view.frameEvery() == ViewSettings.NONE) {
      return null;
    }
    PictureSpec spec =
        PictureSpec.of(view.frameArea().orElse(config.plan().space().bounds()), view.framePixels());
    return new FrameRecorder(
        new FrameFolder(folder), spec, view.frameEvery(), this::warn, System::nanoTime);
  }

  private @Nullable Live serve(Config config, ViewControls controls) {
    Plan plan = config.plan();
    List<String> columns = OutputTables.seriesColumns(plan);
    RunHistory history =
        new RunHistory(columns.subList(1, columns.size()), config.layout().peers());
    try {
      ReportWriter.readHistory(folder, history);
    } catch (RunFailure e) {
      warn("the view's charts may lack the earlier steps: " + e.getMessage());
    }
    LiveRoutes routes =
        new LiveRoutes(
            new LiveRoutes.About(
                config.model().name(),
                config.settings().steps(),
                config.layout().peers(),
                plan.space().bounds(),
                plan.species().stream().map(SpeciesPlan::name).toList(),
                plan.layers().stream().map(SpeciesPlan::name).toList(),
                !plan.networks().isEmpty(),
                config.warnings()),
            controls,
            history);
    int wanted = config.settings().view().port();
    try {
      LiveServer server = new LiveServer(routes, wanted);
      if (wanted != 0 && server.port() != wanted) {
        warn("view.port " + wanted + " cannot be used, so the view is on " + server.port());
      }
      listener.tell("live view at " + server.address());
      TunnelAdvice.advice(server.port(), System.getenv(), TunnelAdvice::hostName)
          .ifPresent(listener::tell);
      if (controls.isPaused()) {
        listener.tell("paused until you press Run there, or for 10 minutes if no page is open");
      }
      return new Live(history, routes, server);
    } catch (IOException e) {
      controls.release();
      warn("the run goes on without a view: " + Wording.reason(e));
      return null;
    }
  }

  ViewResources resources() {
    return resources;
  }

  @Override
  public void step(StepReport report) {
    resources.reached(report.step());
    if (live != null) {
      live.history.add(report);
    }
  }

  @Override
  public void close() {
    // A run that fails still deserves its report.
    Uninterrupted.run(this::finish);
  }

  /** Each wait in it has a bound. */
  private void finish() {
    try {
      resources.close();
      String words = report();
      if (live != null) {
        live.routes.end(words);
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
      return ending + " Its report is " + ReportWriter.write(folder).toAbsolutePath();
    } catch (RuntimeException | OutOfMemoryError e) {
      warn("there is no report: " + RunFailure.of(e).getMessage());
      return ending;
    }
  }

  private void warn(String words) {
    listener.tell("warning: " + words);
  }
}
