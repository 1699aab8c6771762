package org.ghostgrid.runner.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.Numbers;
import org.ghostgrid.runner.text.Place;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads the populations of the world, of the peers' slices and of regions. */
final class PopulationReader {
  private static final long MAX_COUNT = 1_000_000_000_000L;

  private record Spot(Rect region, int species) {}

  private static final Comparator<Spot> ORDER =
      Comparator.comparingDouble((Spot spot) -> spot.region.x0())
          .thenComparingDouble(spot -> spot.region.y0())
          .thenComparingDouble(spot -> spot.region.x1())
          .thenComparingDouble(spot -> spot.region.y1())
          .thenComparingInt(Spot::species);

  private final Entries entries;
  private final LayoutReader layout;
  private final @Nullable Plan plan;
  private final Map<String, Optional<Rect>> regions = new HashMap<>();
  private final SortedMap<Spot, Long> worldWide = new TreeMap<>(ORDER);
  private final SortedMap<Spot, Long> regional = new TreeMap<>(ORDER);
  private long largest;
  private Place placeOfLargest;

  /** Without a plan or a layout, it checks what it can. */
  PopulationReader(Entries entries, LayoutReader layout, @Nullable Plan plan) {
    this.entries = entries;
    this.layout = layout;
    this.plan = plan;
    placeOfLargest = entries.placeOf("agents.file");
  }

  Populations read() {
    entries.suggest(List.of("region.#"));
    for (String prefix : List.of("", "peer.#.", "region.#.")) {
      entries.suggest(speciesNames().stream().map(name -> prefix + "population." + name).toList());
    }
    entries.takeAll(
        "region\\." + Entries.INDEX,
        (entry, key) -> regions.put(key.group(1), entries.parse(entry, this::region)));
    entries.takeAll(
        "population\\.(.+)",
        (entry, key) -> add(worldWide, entry, key.group(1), layout.space().map(Space::bounds)));
    entries.takeAll(
        "peer\\." + Entries.INDEX + "\\.population\\.(.+)",
        (entry, key) -> add(regional, entry, key.group(2), sliceOf(entry, key.group(1))));
    entries.takeAll(
        "region\\." + Entries.INDEX + "\\.population\\.(.+)",
        (entry, key) -> add(regional, entry, key.group(2), regionOf(entry, key.group(1))));
    return new Populations(listed(worldWide), listed(regional));
  }

  /** The line to point at when there are too many agents. */
  Place placeOfLargest() {
    return placeOfLargest;
  }

  private List<String> speciesNames() {
    return plan == null ? List.of() : plan.species().stream().map(SpeciesPlan::name).toList();
  }

  private Rect region(String text) {
    Rect region = Values.rect(text);
    Rect world = layout.space().map(Space::bounds).orElse(region);
    if (!world.encloses(region)) {
      throw new BadValue("reaches outside the world, " + world);
    }
    return region;
  }

  private Optional<Rect> regionOf(Entry entry, String number) {
    if (!regions.containsKey(number)) {
      entries.refuse(entry, "needs a line: region." + number + " = x0 y0 x1 y1");
    }
    return regions.getOrDefault(number, Optional.empty());
  }

  private Optional<Rect> sliceOf(Entry entry, String number) {
    int peer = Integer.parseInt(number);
    List<Rect> slices = layout.declared().map(Tiling::slices).orElse(List.of());
    if (!slices.isEmpty() && peer >= slices.size()) {
      entries.refuse(
          entry,
          "there is no peer " + peer + "; the config has " + Words.count(slices.size(), "peer"));
    }
    return peer < slices.size() ? Optional.of(slices.get(peer)) : Optional.empty();
  }

  private void add(Map<Spot, Long> counts, Entry entry, String name, Optional<Rect> region) {
    long count = entries.parse(entry, text -> Numbers.whole(text, 0, MAX_COUNT)).orElse(0L);
    int species = speciesNames().stream().map(Words::lower).toList().indexOf(name);
    if (plan != null && species < 0) {
      entries.problems().add(entry.place(), Words.unknown("species", name, speciesNames()));
    }
    if (count == 0 || species < 0 || region.isEmpty()) {
      return;
    }
    if (region.get().area() == 0) {
      entries.refuse(entry, "the rectangle " + region.get() + " has no area to put agents in");
      return;
    }
    counts.merge(new Spot(region.get(), species), count, Long::sum);
    if (count > largest) {
      largest = count;
      placeOfLargest = entry.place();
    }
  }

  private static List<Population> listed(Map<Spot, Long> counts) {
    List<Population> list = new ArrayList<>();
    counts.forEach((spot, count) -> list.add(new Population(spot.species, count, spot.region)));
    return List.copyOf(list);
  }
}
