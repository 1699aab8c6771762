package org.ghostgrid.runner.start;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostgrid.core.engine.Peer;
import org.ghostgrid.core.engine.Setup;
import org.ghostgrid.core.engine.Setup.AgentOutput;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.start.Initial;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.net.Listener;
import org.ghostgrid.net.MeshSettings;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.Secret;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.Hosts;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.output.Results;
import org.jspecify.annotations.Nullable;

/** Takes peers from a config to an outcome. Whatever goes wrong is a {@link RunFailure}. */
public final class Run {
  private final Config config;
  private final @Nullable OutputFolder folder;
  private final Watcher watcher;
  private final Map<String, String> terms;

  /** Writes nothing if the folder is null. */
  public Run(Config config, @Nullable OutputFolder folder, Watcher watcher) {
    this.config = config;
    this.folder = folder;
    this.watcher = watcher;
    terms = HandshakeTerms.of(config);
  }

  /** Runs every peer in this process, on free loopback ports. */
  public Outcome allPeers() {
    int peers = config.layout().peers();
    Setup setup = setup(Math.max(1, Runtime.getRuntime().availableProcessors() / peers));
    Secret secret = Secret.throwAway();
    List<Listener> listeners = new ArrayList<>();
    try {
      for (int peer = 0; peer < peers; peer++) {
        listeners.add(Listener.bind(PeerAddress.loopback(0)));
      }
      List<PeerAddress> addresses = listeners.stream().map(Listener::address).toList();
      return PeerThreads.run(
          peers,
          peer -> run(setup, listeners.get(peer), settings(peer, addresses, secret), peer == 0));
    } finally {
      listeners.forEach(Listener::close);
    }
  }

  /** Runs one peer, at its address in the config. */
  public Outcome onePeer(int self, Path secretFile) {
    Secret secret = Secret.fromFile(secretFile);
    List<PeerAddress> addresses = config.layout().hosts();
    PeerAddress own = addresses.get(self);
    // A host's name may stand for another of its addresses here than on the other machines.
    PeerAddress bound = Hosts.isLoopback(own) ? own : new PeerAddress("0.0.0.0", own.port());
    try (Listener listener = Listener.bind(bound)) {
      Setup setup = setup(Runtime.getRuntime().availableProcessors());
      return run(setup, listener, settings(self, addresses, secret), true);
    }
  }

  private Outcome run(Setup setup, Listener listener, MeshSettings settings, boolean watched) {
    try (Transport transport = listener.join(settings)) {
      try {
        if (settings.self() == 0 && folder != null) {
          return runAndWrite(setup, transport, folder);
        }
        if (watched) {
          watcher.started(Optional.empty());
        }
        return Peer.run(setup, transport, watcher);
      } catch (RuntimeException | Error e) {
        // A peer that merely left would be waited for.
        RunFailure failure = Failures.of(e);
        transport.abort(failure);
        throw failure;
      }
    }
  }

  private Outcome runAndWrite(Setup setup, Transport transport, OutputFolder where) {
    try (Results results = Results.create(config, where)) {
      watcher.started(Optional.of(results.folder()));
      Outcome outcome = Peer.run(setup, transport, new Both(results, watcher));
      results.finish(outcome);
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

  private Setup setup(int defaultThreads) {
    AgentOutput output = config.settings().agentOutput();
    Initial initial =
        new Initial(config.inputs().agents(), config.populations().all(), config.inputs().layers());
    return new Setup(
        config.plan(),
        config.settings().seed(),
        config.settings().steps(),
        initial,
        PolicyChoice.of(config, initial),
        config.ghostDepth(),
        new AgentOutput(output.atEnd() || watcher.wantsFinalAgents(), output.every()),
        config.settings().threads().orElse(defaultThreads),
        config.settings().timeouts().step());
  }

  private record Both(Results results, Watcher watcher) implements Recorder {
    @Override
    public void step(StepReport report) {
      results.step(report);
      watcher.step(report);
    }

    @Override
    public void agents(long step, boolean last, Iterator<AgentRow> rows) {
      if (last && watcher.wantsFinalAgents()) {
        List<AgentRow> kept = new ArrayList<>();
        rows.forEachRemaining(kept::add);
        results.agents(step, true, kept.iterator());
        watcher.agents(step, true, kept.iterator());
      } else {
        results.agents(step, last, rows);
      }
    }
  }
}
