package org.ghostgrid.core.order;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.live.LiveAgents;
import org.ghostgrid.core.live.LiveCells;
import org.ghostgrid.core.live.LiveLinks;
import org.ghostgrid.core.live.LiveTable;
import org.ghostgrid.core.live.LiveWorld;
import org.ghostgrid.core.work.IntList;

/**
 * How the ghosts of a margin travel.
 *
 * <pre>
 * for each table: its tiles; or its agents of the store, then their links, and then its newborn
 * </pre>
 */
final class MarginCodec {
  private final LiveWorld world;

  /** By table, the rows of ghosts that were born in this stage, and so take no turn. */
  private final Map<LiveTable, BitSet> newborn = new HashMap<>();

  MarginCodec(LiveWorld world) {
    this.world = world;
    world.tables().forEach(table -> newborn.put(table, new BitSet()));
  }

  void forget() {
    newborn.values().forEach(BitSet::clear);
    world.tables().forEach(table -> table.store.marginGhosts = 0);
  }

  BitSet newbornOf(LiveTable table) {
    return Objects.requireNonNull(newborn.get(table));
  }

  /** Takes rows in order. */
  void write(Output out, LiveTable table, IntList rows) {
    IntList stored = new IntList();
    IntList born = new IntList();
    int firstBorn = table instanceof LiveAgents agents ? agents.stored() : Integer.MAX_VALUE;
    rows.forEach(row -> (row < firstBorn ? stored : born).add(row));
    table.store.live().write(out, stored, table.species().codec());
    if (table instanceof LiveAgents) {
      lanesOf(table).forEach(lane -> lane.write(out, stored));
      table.store.live().write(out, born, table.species().codec());
    }
  }

  void read(Input in, LiveTable table, int owner) {
    Columns into = table instanceof LiveCells cells ? cells.ghosts : table.store.live();
    int first = into.size;
    into.read(in, table.species().codec(), Tags.ghostOf(owner));
    if (table instanceof LiveAgents) {
      int firstBorn = into.size;
      lanesOf(table).forEach(lane -> lane.read(in, first, firstBorn));
      into.read(in, table.species().codec(), Tags.ghostOf(owner));
      newbornOf(table).set(firstBorn, into.size);
    }
    table.store.marginGhosts += into.size - first;
    table.enlist(first);
  }

  private Stream<LiveLinks> lanesOf(LiveTable table) {
    return world.lanes().stream().filter(lane -> lane.own.equals(table));
  }
}
