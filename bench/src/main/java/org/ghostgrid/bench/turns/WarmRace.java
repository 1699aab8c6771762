package org.ghostgrid.bench.turns;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ghostgrid.bench.OnePeer;
import org.ghostgrid.bench.Scenario;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigEntry;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ConfigSources;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.config.ModelCatalog;

/**
 * Times the steps of a race in this JVM, the loop's and ours by turns, with a new seed each time.
 * It takes the race, and prints the median ms of the later runs: the loop's, and then ours on one
 * thread.
 */
public final class WarmRace {
  private static final long LEAST_NS = TimeUnit.SECONDS.toNanos(20);
  private static final int LEAST_RUNS = 3;

  private WarmRace() {}

  public static void main(String[] args) {
    Race race = Race.valueOf(args[0]);
    List<Long> plain = new ArrayList<>();
    List<Long> ours = new ArrayList<>();
    for (long startNs = System.nanoTime();
        ours.size() < LEAST_RUNS || System.nanoTime() - startNs < LEAST_NS; ) {
      TurnLoop loop = race.kind.loop(ours.size(), race.agents);
      plain.add(time(() -> IntStream.range(0, race.steps).forEach(step -> loop.step())));
      try (OnePeer peer = start(race, ours.size(), 1)) {
        ours.add(time(peer::runSteps));
      }
    }
    System.out.println(warmMs(plain) + " " + warmMs(ours));
  }

  static OnePeer start(Race race, long seed, int threads) {
    List<ConfigEntry> entries = new ArrayList<>();
    race.kind
        .settings(race.agents, race.steps)
        .forEach((key, value) -> entries.add(ConfigEntry.option(key, value, race.name())));
    Config config =
        ConfigReader.read(
            new ConfigSources(null, entries, null, new ModelCatalog(List.of()), race.kind.model()),
            ConfigUse.allPeers());
    return new OnePeer(
        Scenario.onOnePeer(config.plan(), config.initial(), seed, race.steps, threads));
  }

  private static long time(Runnable steps) {
    long startNs = System.nanoTime();
    steps.run();
    return System.nanoTime() - startNs;
  }

  private static double warmMs(List<Long> timesNs) {
    List<Long> later = timesNs.stream().skip(timesNs.size() / 2).sorted().toList();
    return later.get((later.size() - 1) / 2) / 1e6;
  }
}
