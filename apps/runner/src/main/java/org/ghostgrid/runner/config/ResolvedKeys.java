package org.ghostgrid.runner.config;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.report.AgentOutput;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.TlsMode;

/** A config turned back into keys, defaults included. Equal runs give equal keys. */
public final class ResolvedKeys {
  private ResolvedKeys() {}

  /** The keys that all peers must agree on. Those of files are the caller's to add. */
  public static Map<String, String> shared(Config config) {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("model", config.model().name());
    keys.put("steps", Long.toString(config.settings().steps()));
    keys.put("seed", Long.toString(config.settings().seed()));
    keys.put("world", ConfigValues.print(config.plan().space().bounds()));
    keys.put("world.wrap", ConfigValues.printWrap(config.plan().space()));
    if (config.plan().space().isDeep()) {
      keys.put("world.depth", Numbers.print(config.plan().space().depth()));
    }
    keys.putAll(config.inputs().mapKeys());
    config
        .plan()
        .parameters()
        .forEach(one -> keys.put("param." + one.name(), ConfigInputs.print(one.value())));
    addPopulations(config, keys);
    addSlices(config.layout(), keys);
    config.settings().modes().addTo(keys);
    config.inputs().graph().addTo(keys);
    long every = config.settings().checkpointEvery();
    keys.put("checkpoint.every", every == RunSettings.BY_TIME ? "auto" : Long.toString(every));
    config.settings().view().addTo(keys);
    keys.put(
        "ghost.depth",
        config.ghostDepth().isEmpty() ? "auto" : Numbers.print(config.ghostDepth().getAsDouble()));
    keys.put("output.agents", print(config.settings().agentOutput()));
    config.tables().addTo(keys);
    keys.put("timeout.silence", print(config.settings().timeouts().silence()));
    keys.put("timeout.step", print(config.settings().timeouts().step()));
    return keys;
  }

  /** The keys that may differ from peer to peer, such as an address behind a tunnel. */
  public static Map<String, String> local(Config config) {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("timeout.connect", print(config.settings().timeouts().connect()));
    keys.put("output.log", Boolean.toString(config.settings().log()));
    if (config.settings().tls() != TlsMode.AUTO) {
      keys.put("mesh.tls", Wording.lower(config.settings().tls().name()));
    }
    config.settings().threads().ifPresent(threads -> keys.put("threads", threads.toString()));
    for (int peer = 0; peer < config.layout().peers(); peer++) {
      PeerAddress host = config.layout().hosts().get(peer);
      if (!host.equals(PeerAddresses.byDefault(peer))) {
        keys.put("peer." + peer + ".host", host.toString());
      }
    }
    return keys;
  }

  private static void addPopulations(Config config, Map<String, String> keys) {
    for (Population population : config.populations().worldWide()) {
      keys.put(key(config, population), Long.toString(population.count()));
    }
    List<Populations.Region> regions = config.populations().regions();
    for (int number = 0; number < regions.size(); number++) {
      Populations.Region region = regions.get(number);
      String name = "region." + number;
      keys.put(name, ConfigValues.print(region.rect()));
      region.owner().ifPresent(peer -> keys.put(name + ".owner", Integer.toString(peer)));
      config.populations().regional().stream()
          .filter(one -> one.region().equals(region))
          .map(Populations.Regional::population)
          .forEach(one -> keys.put(name + "." + key(config, one), Long.toString(one.count())));
    }
  }

  private static String key(Config config, Population population) {
    return "population." + config.plan().species().get(population.species()).name();
  }

  private static void addSlices(PeerLayout layout, Map<String, String> keys) {
    if (layout.automatic()) {
      keys.put("peers", Integer.toString(layout.peers()));
      return;
    }
    for (int peer = 0; peer < layout.peers(); peer++) {
      keys.put("peer." + peer + ".slice", ConfigValues.print(layout.tiling().slices().get(peer)));
    }
  }

  private static String print(AgentOutput output) {
    if (output.every() > 0) {
      return Long.toString(output.every());
    }
    return output.atEnd() ? "final" : "none";
  }

  private static String print(Duration duration) {
    return Numbers.print(duration.toMillis() / 1000.0);
  }
}
