package org.ghostgrid.runner.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ghostgrid.cluster.process.Timeouts;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.engine.Peer;
import org.ghostgrid.core.engine.RunSetup;
import org.ghostgrid.core.observe.OwnRows;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.policy.StepListener;
import org.ghostgrid.core.report.AgentOutput;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.net.Listener;
import org.ghostgrid.net.MeshSettings;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.Secret;
import org.ghostgrid.runner.checkpoint.CheckpointCoordinator;
import org.ghostgrid.runner.checkpoint.CheckpointLeader;
import org.ghostgrid.runner.checkpoint.SaveSchedule;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.output.EarlierRun;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.output.PeerLog;
import org.ghostgrid.runner.output.PeerParts;
import org.ghostgrid.runner.output.ResultWriter;
import org.ghostgrid.runner.report.ReportWriter;
import org.ghostgrid.viewer.watch.ViewControls;
import org.ghostgrid.viewer.watch.ViewParticipant;
import org.ghostgrid.viewer.watch.ViewResources;
import org.jspecify.annotations.Nullable;

/** Takes peers from a config to an outcome. Whatever goes wrong is a {@link RunFailure}. */
public final class Run {
  private final Config config;
  private final @Nullable OutputFolder folder;
  private final RunListener listener;
  private final Map<String, String> terms;
  private final InitialState initial;
  private Policies policies;

  private BooleanSupplier stop = () -> false;
  private SaveSchedule schedule = new SaveSchedule(System::nanoTime);
  private Consumer<String> notes = note -> {};
  private volatile @Nullable Path resultsFolder;

  /** Writes nothing if the folder is null. Peers other than 0 put only their logs in it. */
  public Run(Config config, @Nullable OutputFolder folder, RunListener listener) {
    this.config = config;
    this.listener = listener;
    terms = RunTerms.of(config);
    initial = config.initial();
    policies = PolicyChoice.of(config, initial);

    this.folder = folder != null && config.settings().log() ? folder.made() : folder;
  }

  /** Has all peers save and stop once this says so. Any thread may ask it. */
  public Run stoppedBy(BooleanSupplier request) {
    stop = request;

    return this;
  }

  /** Replaces the schedule of {@code checkpoint.every = auto}. */
  public Run savedBy(SaveSchedule when) {
    schedule = when;
    return this;
  }

  /** Has each peer make one more listener. */
  public Run watchedBy(BiFunction<PeerContext, Distribution, StepListener> watcher) {
    policies = policies.watchedBy(watcher);
    return this;
  }

  /** Takes the lines that say what a run resumes from, and what it had to pass over. */
  public Run tellingTo(Consumer<String> listener) {
    notes = listener;
    return this;
  }

  /** The output folder, once peer 0 has opened it in this process. */
  public Optional<Path> resultsFolder() {
    return Optional.ofNullable(resultsFolder);
  }

  /** Runs every peer in this process, on free loopback ports. */
  public Outcome allPeers() {
    int peers = config.layout().peers();
    Secret secret = Secret.throwAway();
    List<Listener> ports = new ArrayList<>();
    try {
      while (ports.size() < peers) {
        ports.add(Listener.bind(PeerAddress.loopback(0)));
      }
      List<PeerAddress> addresses = ports.stream().map(Listener::address).toList();
      return PeerThreads.run(
          peers,
          peer ->
              new LocalRun(peer, addresses, peers)
                  .logged(run -> run.join(ports.get(peer), secret)));
    } finally {
      ports.forEach(Listener::close);
    }
  }

  /** Runs one peer that has already bound its port. */
  public Outcome onePeer(int self, Listener port, List<PeerAddress> addresses, Secret secret) {
    return new LocalRun(self, addresses, 1).logged(run -> run.join(port, secret));
  }

  /** One peer's part. */
  private final class LocalRun {
    private final int self;
    private final List<PeerAddress> addresses;
    private final int threads;
    private final boolean alone;
    private Policies watched = policies;

    LocalRun(int self, List<PeerAddress> addresses, int peersInProcess) {
      this.self = self;
      this.addresses = addresses;
      int cores = Runtime.getRuntime().availableProcessors();
      threads = config.settings().threads().orElse(Math.max(1, cores / peersInProcess));
      alone = peersInProcess == 1;
    }

    Outcome logged(Function<LocalRun, Outcome> work) {
      if (folder == null || !config.settings().log()) {
        return work.apply(this);
      }
      try (PeerLog log = PeerLog.open(config, self, folder)) {
        try {
          log.starting(addresses.get(self), threads);
          if (alone && self != 0) {
            listener.logging(log.path());
          }
          watched = policies.watchedBy((context, distribution) -> log.follow(distribution));
          Outcome outcome = work.apply(this);
          log.ended(outcome);
          return outcome;
        } catch (RuntimeException | Error e) {
          RunFailure failure = RunFailure.of(e);
          log.failed(failure);
          throw failure;
        }
      }
    }

    Outcome join(Listener port, Secret secret) {
      Timeouts timeouts = config.settings().timeouts();
      try (Transport transport =
          port.join(
              new MeshSettings(
                  self,
                  addresses,
                  secret,
                  config.settings().tls(),
                  terms,
                  timeouts.connect(),
                  timeouts.silence()))) {
        try (ExitGuard.Watch unused = ExitGuard.watch(transport::abort)) {
          StopSignal.noteJoined();
          if (self != 0 || folder == null) {
            return runOnly(transport, Optional.empty());
          }
          Optional<Outcome> ended =
              folder.continues()
                  ? EarlierRun.ending(folder.path(), config, terms)
                  : Optional.empty();
          if (ended.isEmpty()) {
            return runAndWrite(transport, folder);
          }
          ReportWriter.catchUp(folder.path());
          listener.foundFinished(folder.path(), ended.get().steps());
          return runOnly(transport, ended);
        } catch (RuntimeException | Error e) {
          // A peer that merely left would be waited for.
          RunFailure failure = RunFailure.of(e);
          transport.abort(failure);
          throw failure;
        }
      }
    }

    /** Peer 0 may have found the run finished, and then only tells the others. */
    private Outcome runOnly(Transport transport, Optional<Outcome> ended) {
      if (ended.isEmpty() && (alone || self == 0)) {
        listener.started(Optional.empty());
      }
      Path known = folder == null ? null : folder.known().orElse(null);
      ViewResources nothingToDraw =
          new ViewResources(config.plan(), new ViewControls(false, System::nanoTime), null);
      try (PeerParts.Keeper parts = new PeerParts.Keeper(config, known)) {
        CheckpointCoordinator checkpoints =
            new CheckpointCoordinator(config, stop, parts.written(), known, null);
        ended.ifPresent(checkpoints::endWith);
        return Peer.run(setup(nothingToDraw, checkpoints, parts), transport, listener);
      }
    }

    private Outcome runAndWrite(Transport transport, OutputFolder where) {
      boolean gathers = listener.wantsFinalAgents() || listener.wantsFinalLayers();
      try (ResultWriter results = ResultWriter.open(config, where, terms, notes);
          ViewSession view = new ViewSession(config, results.folder(), listener);
          PeerParts.Keeper parts =
              new PeerParts.Keeper(config, gathers ? null : results.folder())) {
        listener.started(Optional.of(results.folder()));
        resultsFolder = results.folder();
        Checkpoints checkpoints =
            new CheckpointCoordinator(
                config,
                stop,
                parts.written(),
                results.folder(),
                new CheckpointLeader(results.checkpoints(), results::flush, schedule));
        Outcome outcome =
            Peer.run(
                setup(view.resources(), checkpoints, parts),
                transport,
                new CombinedRecorder(results, view, listener));
        if (!outcome.stoppedEarly()) {
          results.finish(outcome);
        }
        return outcome;
      }
    }

    private RunSetup setup(ViewResources view, Checkpoints checkpoints, OwnRows.Opener parts) {
      AgentOutput output = config.settings().agentOutput();
      boolean atEnd = output.atEnd() || listener.wantsFinalAgents() || listener.wantsFinalLayers();
      return new RunSetup(
          config.plan(),
          config.settings().seed(),
          config.settings().steps(),
          initial,
          watched.watchedBy(
              (context, distribution) -> new ViewParticipant(context, distribution, view, stop)),
          config.ghostDepth(),
          new AgentOutput(
              atEnd,
              output.every(),
              config.tables().followed().stream().map(SpeciesPlan::index).toList(),
              config.tables().every()),
          threads,
          config.settings().timeouts().step(),
          checkpoints,
          parts);
    }
  }
}
