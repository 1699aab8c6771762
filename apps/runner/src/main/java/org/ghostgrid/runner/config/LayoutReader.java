package org.ghostgrid.runner.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.PeerAddress;
import org.jspecify.annotations.Nullable;

/** Reads the peers' slices and hosts. */
final class LayoutReader {
  static final int MAX_PEERS = 1024;
  private static final int MAX_NAMED = 10;

  private final ConfigEntries entries;

  private final SortedMap<Integer, ConfigEntry> sliceEntries = new TreeMap<>();
  private final SortedMap<Integer, ConfigEntry> hostEntries = new TreeMap<>();
  private final @Nullable Space space;
  private final @Nullable Tiling declared;
  private final boolean forAgents;

  /** Whether each peer has the whole world, as it may where the agents are divided. */
  private final boolean whole;

  LayoutReader(ConfigEntries entries, Modes modes, WorldReader world) {
    // A config that is written for agents mode can still be switched to the other.
    forAgents = modes.dividesAgents() || entries.fileSays("distribution", "agents");
    this.entries = entries;

    entries.suggest(List.of("peer.#.slice", "peer.#.host"));
    collect("slice", sliceEntries);
    collect("host", hostEntries);
    Optional<Integer> peers = readCount();
    Optional<List<Rect>> slices = readSlices(peers);
    space = world.read(!sliceEntries.isEmpty(), slices).orElse(null);
    whole =
        sliceEntries.isEmpty()
            ? entries.take("peers").isEmpty()
            : forAgents && space != null && areWhole(slices.orElse(List.of()), space);
    if (space == null || peers.isEmpty()) {
      declared = null;
    } else if (sliceEntries.isEmpty() || whole) {
      declared = Tiling.automatic(space, peers.get());
    } else {
      declared = slices.isEmpty() ? null : checked(new Tiling(space, slices.get()));
    }
  }

  /** Empty after a problem, as are the others. */
  Optional<Space> space() {
    return Optional.ofNullable(space);
  }

  /** By the config's own peers, the rectangles that their populations are spread over. */
  List<Rect> homes() {
    if (declared == null) {
      return List.of();
    }
    return whole
        ? Collections.nCopies(declared.slices().size(), declared.space().bounds())
        : declared.slices();
  }

  /** Whether a peer's population is spread beyond its slice, which its author may not expect. */
  boolean hasHomelessPeers() {
    return whole && !forAgents && homes().size() > 1;
  }

  /** The layout to run, which is an automatic one if a count is given to replace the config's. */
  Optional<PeerLayout> layout(@Nullable ConfigEntry replacement) {
    Optional<Integer> count =
        Optional.ofNullable(replacement)
            .flatMap(entry -> entries.parse(entry, LayoutReader::count));
    int mentioned = hostEntries.isEmpty() ? 0 : hostEntries.lastKey() + 1;
    int peers = count.orElse(declared == null ? mentioned : declared.slices().size());
    List<PeerAddress> hosts = PeerAddresses.read(entries, hostEntries, peers);
    if (count.isPresent()) {
      return space().map(world -> new PeerLayout(Tiling.automatic(world, peers), hosts, true));
    }
    return Optional.ofNullable(declared)
        .map(tiling -> new PeerLayout(tiling, hosts, sliceEntries.isEmpty() || whole));
  }

  private static boolean areWhole(List<Rect> slices, Space space) {
    return !slices.isEmpty() && slices.stream().allMatch(space.bounds()::equals);
  }

  private static int count(String text) {
    return (int) Numbers.whole(text, 1, MAX_PEERS);
  }

  private void collect(String kind, SortedMap<Integer, ConfigEntry> found) {
    entries.takeAll(
        "peer\\." + ConfigEntries.INDEX + "\\." + kind,
        (entry, key) -> {
          int peer = Integer.parseInt(key.group(1));
          if (peer < MAX_PEERS) {
            found.put(peer, entry);
          } else {
            entries.refuse(entry, "peers are numbered from 0 to at most " + (MAX_PEERS - 1));
          }
        });
  }

  private Optional<Integer> readCount() {
    Optional<ConfigEntry> stated = entries.take("peers");
    Optional<Integer> count = stated.flatMap(entry -> entries.parse(entry, LayoutReader::count));
    if (stated.isPresent() && sliceEntries.isEmpty()) {
      count.ifPresent(
          peers ->
              hostEntries
                  .tailMap(peers)
                  .values()
                  .forEach(
                      host ->
                          entries.refuse(
                              host,
                              "with peers = %d, the last is peer %d".formatted(peers, peers - 1))));
      return count;
    }
    int peers = 1 + Math.max(last(sliceEntries), last(hostEntries));
    if (forAgents && sliceEntries.isEmpty() && hostEntries.isEmpty()) {
      peers = 1 + lastWithPopulation();
    }
    if (count.isPresent() && count.get() != peers) {
      entries.refuse(
          stated.get(),
          "the slices are for "
              + Wording.count(peers, "peer")
              + "; leave this key out, or replace the layout with --peers "
              + count.get());
    }
    boolean complete =
        sliceEntries.isEmpty()
            ? hostEntries.isEmpty() || isComplete(hostEntries, "host", peers)
            : isComplete(sliceEntries, "slice", peers);
    return complete ? Optional.of(peers) : Optional.empty();
  }

  private int lastWithPopulation() {
    return entries.keys("peer\\." + ConfigEntries.INDEX + "\\.population\\..+").stream()
        .mapToInt(key -> Integer.parseInt(key.group(1)))
        .filter(peer -> peer < MAX_PEERS)
        .max()
        .orElse(0);
  }

  private static int last(SortedMap<Integer, ConfigEntry> found) {
    return found.isEmpty() ? 0 : found.lastKey();
  }

  private boolean isComplete(SortedMap<Integer, ConfigEntry> found, String kind, int peers) {
    if (found.size() == peers) {
      return true;
    }
    String missing =
        IntStream.range(0, peers)
            .filter(peer -> !found.containsKey(peer))
            .limit(MAX_NAMED)
            .mapToObj(peer -> "peer." + peer + "." + kind)
            .collect(Collectors.joining(", "));
    String last = "peer." + (peers - 1) + (found.containsKey(peers - 1) ? "." + kind : ".host");
    entries.refuseAt(
        last,
        "peers are numbered from 0 without gaps, and there is a %s but no %s%s"
            .formatted(last, missing, peers - found.size() > MAX_NAMED ? ", ..." : ""));
    return false;
  }

  private Optional<List<Rect>> readSlices(Optional<Integer> peers) {
    List<Rect> slices = new ArrayList<>();
    sliceEntries
        .values()
        .forEach(entry -> entries.parse(entry, ConfigValues::rect).ifPresent(slices::add));
    return peers.filter(count -> count == slices.size()).map(count -> slices);
  }

  private @Nullable Tiling checked(Tiling tiling) {
    if (tiling.slices().size() > 1 && areWhole(tiling.slices(), tiling.space())) {
      entries.refuseAt(
          "peer.1.slice",
          "the slices overlap in "
              + tiling.space().bounds()
              + ", as each is the whole world; that needs distribution = agents (AD in the line format)");
      return null;
    }
    List<Tiling.Problem> faults = tiling.problems();
    for (Tiling.Problem fault : faults) {
      entries.refuseAt("peer." + fault.peer() + ".slice", fault.message());
    }
    return faults.isEmpty() ? tiling : null;
  }
}
