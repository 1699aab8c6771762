package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ghostgrid.bench.turns.Race;
import org.ghostgrid.bench.turns.WarmRace;

/**
 * The models in turns: against their loops once warm, and through the script on more threads and
 * peers.
 */
record TurnRuns(Script script) {
  List<String> measure(List<Race> races) throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>();
    for (Race race : races) {
      String[] ms = FreshJvm.ask(script.root(), WarmRace.class, race).split(" ", -1);
      lines.add(
          Goals.ratio(
              race.name().toLowerCase(Locale.ROOT) + ", one thread / plain loop",
              Double.parseDouble(ms[1]),
              Double.parseDouble(ms[0]),
              "ms"));
      if (race.isShared()) {
        Script.Timing one = run(race, "run --peers 1 --threads 1");
        Script.Timing threads = run(race, "run --peers 1 --threads 2");
        Script.Timing peers = run(race, "run --peers 4 --threads 1");
        one.requireDigestOf(threads);
        one.requireDigestOf(peers);
        lines.add(
            Goals.ratio(
                "  one thread / two threads", one.warmSeconds(), threads.warmSeconds(), "s"));
        lines.add(
            Goals.ratio(
                "  CPU time, four peers / one", peers.warmCpuSeconds(), one.warmCpuSeconds(), "s"));
      }
    }
    return lines;
  }

  private Script.Timing run(Race race, String command) throws IOException, InterruptedException {
    return script.run(race.config(), "", command, "--classpath", ProbeRuns.classes());
  }
}
