package org.ghostgrid.runner.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.OpenArea;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Populations.Region;
import org.ghostgrid.runner.config.Populations.Regional;
import org.jspecify.annotations.Nullable;

/** Reads the populations of the world, of the peers' slices and of regions. */
final class PopulationReader {
  private static final long MAX_COUNT = 1_000_000_000_000L;

  private static final Comparator<Regional> ORDER =
      Comparator.comparing((Regional one) -> one.region().rect(), Region.BY_CORNERS)
          .thenComparingInt(one -> one.population().species())
          .thenComparingLong(one -> one.region().rank());

  private final ConfigEntries entries;
  private final LayoutReader layout;
  private final MapReader maps;
  private final @Nullable Plan plan;
  private final Map<String, Optional<Rect>> regions = new HashMap<>();
  private final Map<String, Integer> owners = new HashMap<>();
  private final List<Regional> worldWide = new ArrayList<>();
  private final List<Regional> regional = new ArrayList<>();
  private final boolean keepsOwners;
  private long largest;
  private Location placeOfLargest;

  /** Without a plan or a layout, it checks what it can. */
  PopulationReader(
      ConfigEntries entries,
      LayoutReader layout,
      Optional<PeerLayout> toRun,
      MapReader maps,
      @Nullable Plan plan) {
    // The owners that a config names mean nothing among another number of peers.
    keepsOwners = toRun.map(PeerLayout::peers).orElse(0) == layout.homes().size();
    this.entries = entries;
    this.layout = layout;
    this.maps = maps;
    this.plan = plan;
    placeOfLargest = entries.placeOf("agents.file");
  }

  Populations read() {
    entries.suggest(List.of("region.#", "region.#.owner"));
    for (String prefix : List.of("", "peer.#.", "region.#.")) {
      entries.suggest(speciesNames().stream().map(name -> prefix + "population." + name).toList());
    }
    entries.takeAll(
        "region\\." + ConfigEntries.INDEX,
        (entry, key) -> regions.put(key.group(1), entries.parse(entry, this::region)));
    entries.takeAll(
        "region\\." + ConfigEntries.INDEX + "\\.owner",
        (entry, key) -> readOwner(entry, key.group(1)));
    Optional<Region> world =
        layout.space().map(space -> new Region(space.bounds(), 0, OptionalInt.empty()));
    entries.takeAll(
        "population\\.(.+)", (entry, key) -> add(worldWide, entry, key.group(1), world));
    entries.takeAll(
        "peer\\." + ConfigEntries.INDEX + "\\.population\\.(.+)",
        (entry, key) -> add(regional, entry, key.group(2), sliceOf(entry, key.group(1))));
    entries.takeAll(
        "region\\." + ConfigEntries.INDEX + "\\.population\\.(.+)",
        (entry, key) -> add(regional, entry, key.group(2), regionOf(entry, key.group(1))));
    checkConfinements();
    return new Populations(
        worldWide.stream().sorted(ORDER).map(Regional::population).toList(),
        regional.stream().sorted(ORDER).toList());
  }

  /** The line to point at when there are too many agents. */
  Location placeOfLargest() {
    return placeOfLargest;
  }

  private void checkConfinements() {
    entries.suggest(speciesNames().stream().map(name -> "population." + name + ".within").toList());
    maps.entries(GeoInput.Role.WITHIN)
        .forEach(
            (name, entry) -> {
              if (plan != null && speciesNames().stream().noneMatch(name::equalsIgnoreCase)) {
                entries.refuseAt(entry.key(), Wording.unknown("species", name, speciesNames()));
              } else if (entries.keys("(.*\\.)?population\\." + Pattern.quote(name)).isEmpty()) {
                entries.warnAt(
                    entry.key(),
                    entry.key() + " confines nobody, since there is no population." + name);
              }
            });
  }

  private static String whyNoRoom(Population population, String name) {
    Shape within = population.within();
    String rect = ConfigValues.print(population.region());
    if (within == null) {
      return "obstacles cover all of " + rect;
    }
    String key = "population." + name + ".within";
    return within.area().isEmpty()
        ? key + " has no polygon with an area"
        : "%s spans %s, and no part of it is both in %s and clear of obstacles"
            .formatted(key, ConfigValues.print(Rect.around(within.area())), rect);
  }

  private List<String> speciesNames() {
    return plan == null ? List.of() : plan.species().stream().map(SpeciesPlan::name).toList();
  }

  private Rect region(String text) {
    Rect region = ConfigValues.rect(text);
    Rect world = layout.space().map(Space::bounds).orElse(region);
    if (!world.encloses(region)) {
      throw new BadInput("reaches outside the world, " + world);
    }
    return region;
  }

  private void readOwner(ConfigEntry entry, String number) {
    regionOf(entry, number);
    entries
        .parse(entry, text -> (int) Numbers.whole(text, 0, LayoutReader.MAX_PEERS - 1))
        .filter(peer -> isPeer(entry, peer))
        .ifPresent(peer -> owners.put(number, peer));
  }

  private Optional<Region> regionOf(ConfigEntry entry, String number) {
    if (!regions.containsKey(number)) {
      entries.refuse(entry, "needs a line: region." + number + " = x0 y0 x1 y1");
    }
    long rank = LayoutReader.MAX_PEERS + Long.parseLong(number);
    return regions
        .getOrDefault(number, Optional.empty())
        .map(rect -> new Region(rect, rank, owner(owners.get(number))));
  }

  private Optional<Region> sliceOf(ConfigEntry entry, String number) {
    int peer = Integer.parseInt(number);
    if (!isPeer(entry, peer)) {
      return Optional.empty();
    }
    if (layout.hasHomelessPeers()) {
      entries.warnAt(
          entry.key(),
          entry.key()
              + " is spread over the whole world, since the config has neither slices nor a line peers = N");
    }
    return Optional.of(new Region(layout.homes().get(peer), peer, owner(peer)));
  }

  private OptionalInt owner(@Nullable Integer peer) {
    return peer != null && keepsOwners ? OptionalInt.of(peer) : OptionalInt.empty();
  }

  private boolean isPeer(ConfigEntry entry, int peer) {
    int peers = layout.homes().size();
    if (peers > 0 && peer >= peers) {
      entries.refuse(
          entry, "there is no peer " + peer + "; the config has " + Wording.count(peers, "peer"));
    }
    return peer < peers;
  }

  private void add(List<Regional> found, ConfigEntry entry, String name, Optional<Region> region) {
    long count = entries.parse(entry, text -> Numbers.whole(text, 0, MAX_COUNT)).orElse(0L);
    int species = speciesNames().stream().map(Wording::lower).toList().indexOf(name);
    if (plan != null && species < 0) {
      entries.refuseAt(entry.key(), Wording.unknown("species", name, speciesNames()));
    }
    if (count == 0 || species < 0 || region.isEmpty()) {
      return;
    }
    Rect rect = region.get().rect();
    if (rect.area() == 0) {
      entries.refuse(entry, "the rectangle " + rect + " has no area to put agents in");
      return;
    }
    Population population = new Population(species, count, rect, maps.within(name));
    if (!OpenArea.exists(population, layout.space().orElse(PlanReader.ANY_WORLD))) {
      entries.refuse(entry, "there is no room for them: " + whyNoRoom(population, name));
      return;
    }
    found.add(new Regional(population, region.get()));
    if (count > largest) {
      largest = count;
      placeOfLargest = entry.place();
    }
  }
}
