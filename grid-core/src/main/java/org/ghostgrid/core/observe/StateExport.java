package org.ghostgrid.core.observe;

import com.esotericsoftware.kryo.io.Input;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.layer.LayerRows;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.FlatIterator;
import org.ghostgrid.core.work.IndexSort;
import org.ghostgrid.core.work.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Streams all agents, layers and links to peer 0's recorder, by species and id, so that the file is
 * the same on any layout. Peer 0 asks for one page at a time and merges, and so holds only a page
 * per peer. With {@link OwnRows}, only the layers go that way.
 */
public final class StateExport {
  private static final Topic TOPIC = Topic.of(Topic.Kind.EXPORT);
  private static final int PAGE_AGENTS = 4096;

  private final AgentExecutor executor;
  private final List<SpeciesStore> stores;
  private final Messenger messenger;
  private final Recorder recorder;
  private final @Nullable OwnRows ownRows;

  public StateExport(
      AgentExecutor executor, Messenger messenger, Recorder recorder, @Nullable OwnRows ownRows) {
    this.ownRows = ownRows;
    this.executor = executor;
    stores = executor.stores();
    this.messenger = messenger;
    this.recorder = recorder;
  }

  public void run(long step, boolean last) {
    offerAgents(
        stores.stream().filter(store -> !(store.species() instanceof LayerPlan)).toList(),
        ownRows == null
            ? rows -> recorder.agents(step, last, rows)
            : rows -> ownRows.agents(step, last, rows));
    for (SpeciesStore store : stores) {
      if (store.species() instanceof LayerPlan<?> layer) {
        offer(
            new Merge<>(List.of(store), null, false, StateExport::agentAt),
            tiles -> recorder.layer(step, last, layer, new LayerRows(layer, tiles)));
      }
    }
    for (NetworkPlan<?, ?> network : executor.plan().networks()) {
      SpeciesStore sources = executor.store(network.from());
      offer(
          new Merge<>(
              List.of(sources),
              sources.lane(network.outLane()),
              ownRows != null,
              (species, reader) -> reader.links.get(reader.position).iterator()),
          ownRows == null
              ? rows -> recorder.links(step, last, network, new FlatIterator<>(rows))
              : rows -> ownRows.links(step, last, network, new FlatIterator<>(rows)));
    }
    awaitAll(messenger);
  }

  /** The same for the agents of one species alone. */
  public void follow(long step, int species) {
    SpeciesStore store = stores.get(species);
    offerAgents(
        List.of(store),
        ownRows == null
            ? rows -> recorder.followed(step, store.species(), rows)
            : rows -> ownRows.followed(step, store.species(), rows));
    awaitAll(messenger);
  }

  /** A peer that stepped on could fail, and end the run before the others had written a step. */
  static void awaitAll(Messenger messenger) {
    messenger.reduce(Topic.Kind.PARTS, new long[1], Math::max);
  }

  private void offerAgents(List<SpeciesStore> merged, Consumer<Iterator<AgentRow>> taker) {
    offer(new Merge<>(merged, null, ownRows != null, StateExport::agentAt), taker);
  }

  private <R> void offer(Merge<R> rows, Consumer<Iterator<R>> taker) {
    if (rows.ownOnly || messenger.self() == 0) {
      taker.accept(rows);
      // The others wait to be read to the end, whether or not the taker did.
      rows.forEachRemaining(row -> {});
      return;
    }
    for (SpeciesStore store : rows.merged) {
      Pages pages = new Pages(store, rows.lane);
      do {
        messenger.take(TOPIC, 0);
      } while (pages.sendNext(0));
    }
  }

  private static AgentRow agentAt(int species, Reader reader) {
    Columns page = reader.page;
    int at = reader.position;
    return new AgentRow(
        species, page.id[at], page.x[at], page.y[at], page.zAt(at), page.stateAt(at));
  }

  private static List<LinkRow> readLinks(Input in, long from) {
    return Stream.generate(() -> new LinkRow(from, in.readLong(), in.readDouble()))
        .limit(in.readVarInt(true))
        .toList();
  }

  /** Makes a row of the entry that a reader is at. */
  @FunctionalInterface
  private interface RowMaker<R> {
    R make(int species, Reader reader);
  }

  /** This peer's agents of one species, by id, and their links in a lane if one is given. */
  private final class Pages {
    private final SpeciesStore store;
    private final @Nullable Adjacency lane;
    private final int[] byId;
    private int sent;

    Pages(SpeciesStore store, @Nullable Adjacency lane) {
      this.store = store;
      this.lane = lane;
      Columns live = store.live();
      byId = IntStream.range(0, live.size).filter(agent -> Tags.isOwned(live.tag[agent])).toArray();
      IndexSort.sort(byId, 0, byId.length, (a, b) -> Long.compare(live.id[a], live.id[b]));
    }

    /** Sends a page, flagged if there are more, and returns that flag. */
    boolean sendNext(int peer) {
      IntList page = new IntList();
      while (sent < byId.length && page.size() < PAGE_AGENTS) {
        page.add(byId[sent++]);
      }
      OutgoingPacket packet = new OutgoingPacket(TOPIC, sent < byId.length);
      store.live().write(packet.body(), page, store.species().codec());
      for (int k = 0; lane != null && k < page.size(); k++) {
        lane.writeIds(packet.body(), store.live().slot[page.get(k)]);
      }
      messenger.send(peer, packet);
      return sent < byId.length;
    }
  }

  /** A place in one peer's pages. */
  private final class Reader {
    private final int peer;
    private final Pages own;
    private final Columns page;
    private final List<List<LinkRow>> links = new ArrayList<>();
    private int position = -1;
    private boolean more = true;

    Reader(int peer, Pages own) {
      this.peer = peer;
      this.own = own;
      page = new Columns(own.store.live().deep, own.store.live().packer);
    }

    boolean advance() {
      if (++position == page.size && more) {
        if (peer == messenger.self()) {
          own.sendNext(peer);
        } else {
          messenger.send(peer, new OutgoingPacket(TOPIC));
        }
        Packet packet = messenger.take(TOPIC, peer);
        more = packet.flag();
        page.resize(0);
        page.read(packet.body(), own.store.species().codec(), Tags.OWNED);
        links.clear();
        for (int at = 0; own.lane != null && at < page.size; at++) {
          links.add(readLinks(packet.body(), page.id[at]));
        }
        position = 0;
      }
      return position < page.size;
    }

    long id() {
      return page.id[position];
    }
  }

  private final class Merge<R> implements Iterator<R> {
    private final PriorityQueue<Reader> readers =
        new PriorityQueue<>(Comparator.comparingLong(Reader::id));
    private final List<SpeciesStore> merged;
    private final @Nullable Adjacency lane;
    private final boolean ownOnly;
    private final RowMaker<R> maker;
    private int species = -1;

    Merge(List<SpeciesStore> merged, @Nullable Adjacency lane, boolean ownOnly, RowMaker<R> maker) {
      this.ownOnly = ownOnly;
      this.lane = lane;
      this.maker = maker;
      this.merged = merged;
    }

    @Override
    public boolean hasNext() {
      while (readers.isEmpty() && species + 1 < merged.size()) {
        Pages own = new Pages(merged.get(++species), lane);
        int end = ownOnly ? messenger.self() + 1 : messenger.peers();
        for (int peer = messenger.self(); peer < end; peer++) {
          enqueue(new Reader(peer, own));
        }
      }
      return !readers.isEmpty();
    }

    @Override
    public R next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Reader reader = readers.remove();
      R row = maker.make(species, reader);
      enqueue(reader);
      return row;
    }

    private void enqueue(Reader reader) {
      if (reader.advance()) {
        readers.add(reader);
      }
    }
  }
}
