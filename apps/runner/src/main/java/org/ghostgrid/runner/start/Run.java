package org.ghostgrid.runner.start;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ghostgrid.core.engine.Peer;
import org.ghostgrid.core.engine.Setup;
import org.ghostgrid.core.engine.Setup.AgentOutput;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.start.Initial;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.net.Listener;
import org.ghostgrid.net.MeshSettings;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.Secret;
import org.ghostgrid.runner.checkpoint.Keeper;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.Hosts;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.output.PeerLog;
import org.ghostgrid.runner.output.Results;
import org.jspecify.annotations.Nullable;

/** Takes peers from a config to an outcome. Whatever goes wrong is a {@link RunFailure}. */
public final class Run {
  private final Config config;
  private final @Nullable OutputFolder folder;
  private final Watcher watcher;
  private final Map<String, String> terms;
  private final Initial initial;
  private final Policies policies;
  private final Viewing viewing;
  private BooleanSupplier stop = () -> false;
  private Consumer<String> notes = note -> {};
  private volatile @Nullable Path resultsFolder;

  /** Writes nothing if the folder is null. Peers other than 0 put only their logs in it. */
  public Run(Config config, @Nullable OutputFolder folder, Watcher watcher) {
    this.config = config;
    this.watcher = watcher;
    terms = HandshakeTerms.of(config);
    initial = config.initial();
    policies = PolicyChoice.of(config, initial);
    viewing = new Viewing(config, watcher);
    this.folder = folder != null && config.settings().log() ? folder.made() : folder;
  }

  /** Has all peers save and stop once this says so. Any thread may ask it, once a step. */
  public Run stoppedBy(BooleanSupplier wish) {
    stop = wish;
    viewing.releaseWhen(wish);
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
    int threads =
        config
            .settings()
            .threads()
            .orElse(Math.max(1, Runtime.getRuntime().availableProcessors() / peers));
    Secret secret = Secret.throwAway();
    List<Listener> listeners = new ArrayList<>();
    try {
      for (int peer = 0; peer < peers; peer++) {
        listeners.add(Listener.bind(PeerAddress.loopback(0)));
      }
      List<PeerAddress> addresses = listeners.stream().map(Listener::address).toList();
      return PeerThreads.run(
          peers,
          peer ->
              logged(
                  peer,
                  addresses.get(peer),
                  threads,
                  false,
                  setup ->
                      run(
                          setup,
                          listeners.get(peer),
                          settings(peer, addresses, secret),
                          peer == 0)));
    } finally {
      listeners.forEach(Listener::close);
    }
  }

  /** Runs one peer, at its address in the config. */
  public Outcome onePeer(int self, Path secretFile) {
    int threads = config.settings().threads().orElse(Runtime.getRuntime().availableProcessors());
    List<PeerAddress> addresses = config.layout().hosts();
    PeerAddress own = addresses.get(self);
    // A host's name may stand for another of its addresses here than on the other machines.
    PeerAddress bound = Hosts.isLoopback(own) ? own : new PeerAddress("0.0.0.0", own.port());
    return logged(
        self,
        own,
        threads,
        true,
        setup -> {
          Secret secret = Secret.fromFile(secretFile);
          try (Listener listener = Listener.bind(bound)) {
            return run(setup, listener, settings(self, addresses, secret), true);
          }
        });
  }

  /** Runs one peer that has already bound its port, at addresses that a launcher has gathered. */
  public Outcome onePeer(int self, Listener listener, List<PeerAddress> addresses, Secret secret) {
    int threads = config.settings().threads().orElse(Runtime.getRuntime().availableProcessors());
    return logged(
        self,
        addresses.get(self),
        threads,
        true,
        setup -> run(setup, listener, settings(self, addresses, secret), true));
  }

  private Outcome logged(
      int self, PeerAddress address, int threads, boolean alone, Function<Setup, Outcome> peer) {
    if (folder == null || !config.settings().log()) {
      return peer.apply(setup(policies, threads));
    }
    try (PeerLog log = PeerLog.open(config, self, folder)) {
      try {
        log.starting(address, threads);
        if (alone && self != 0) {
          watcher.logging(log.path());
        }
        Outcome outcome =
            peer.apply(
                setup(policies.watchedBy((node, placed) -> new Logging(placed, log)), threads));
        log.ended(outcome);
        return outcome;
      } catch (RuntimeException | Error e) {
        RunFailure failure = Failures.of(e);
        log.failed(failure);
        throw failure;
      }
    }
  }

  private Outcome run(Setup setup, Listener listener, MeshSettings settings, boolean watched) {
    try (Transport transport = listener.join(settings)) {
      try {
        StopSignal.noteJoined();
        if (settings.self() == 0 && folder != null) {
          return runAndWrite(setup, transport, folder);
        }
        if (watched) {
          watcher.started(Optional.empty());
        }
        Path known = folder == null ? null : folder.known().orElse(null);
        return Peer.run(setup.with(Keeper.of(config, stop, known)), transport, watcher);
      } catch (RuntimeException | Error e) {
        // A peer that merely left would be waited for.
        RunFailure failure = Failures.of(e);
        transport.abort(failure);
        throw failure;
      }
    }
  }

  private Outcome runAndWrite(Setup setup, Transport transport, OutputFolder where) {
    try (Results results = Results.open(config, where, terms, notes);
        Viewing.Session session = viewing.open(results.folder())) {
      watcher.started(Optional.of(results.folder()));
      resultsFolder = results.folder();
      Keeper keeper = Keeper.of(config, stop, results.shelf(), results::mark);
      Outcome outcome =
          Peer.run(setup.with(keeper), transport, new Both(results, session, watcher));
      if (!outcome.stoppedEarly()) {
        results.finish(outcome);
      }
      return outcome;
    }
  }

  private MeshSettings settings(int self, List<PeerAddress> addresses, Secret secret) {
    return new MeshSettings(
        self,
        addresses,
        secret,
        terms,
        config.settings().timeouts().connect(),
        config.settings().timeouts().silence());
  }

  private Setup setup(Policies chosen, int threads) {
    AgentOutput output = config.settings().agentOutput();
    boolean atEnd = output.atEnd() || watcher.wantsFinalAgents() || watcher.wantsFinalLayers();
    return new Setup(
        config.plan(),
        config.settings().seed(),
        config.settings().steps(),
        initial,
        chosen.watchedBy(viewing::onlooker),
        config.ghostDepth(),
        new AgentOutput(atEnd, output.every()),
        threads,
        config.settings().timeouts().step());
  }
}
