package org.ghostgrid.runner.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.ghostgrid.runner.hosts.Host;
import org.ghostgrid.runner.hosts.Site;
import org.ghostgrid.runner.remote.Jvm;
import org.ghostgrid.runner.remote.RollCall;
import org.ghostgrid.runner.remote.Seat;

/**
 * Where a sweep's workers run, and how they are started.
 *
 * @param arguments the config and its options
 * @param shared what every host must see
 * @param perHost how many trials at once; 0 for as many as fit
 */
public record Crew(Site site, Jvm jvm, List<String> arguments, List<Path> shared, int perHost) {
  /** No more seats than trials, so that a few large trials get all the cores. */
  List<Seat> seats(Design design, int trials, Path folder, BooleanSupplier stops) {
    List<Path> paths = new ArrayList<>(shared);
    paths.add(folder);
    RollCall roll = RollCall.take(site, jvm, "", paths, stops);
    if (stops.getAsBoolean()) {
      return List.of();
    }
    roll.requireAll();
    Map<Host, Integer> room = new LinkedHashMap<>();
    for (Seat whole : Seat.share(site, site.nodes(), roll.fit())) {
      room.put(whole.host(), perHost > 0 ? perHost : design.room(whole.cores(), whole.heapBytes()));
    }
    List<Host> hosts = new ArrayList<>();
    while (!room.isEmpty() && hosts.size() < trials) {
      hosts.addAll(room.keySet().stream().limit(trials - hosts.size()).toList());
      room.replaceAll((host, left) -> left - 1);
      room.values().removeIf(left -> left == 0);
    }
    return Seat.share(site, hosts, roll.fit());
  }

  List<String> command(Seat seat) {
    List<String> words = new ArrayList<>(List.of(TrialRunner.COMMAND));
    words.addAll(arguments);
    return site.via().command(seat.host(), jvm.script(seat, words));
  }
}
