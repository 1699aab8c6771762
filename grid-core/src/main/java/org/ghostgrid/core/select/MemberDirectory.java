package org.ghostgrid.core.select;

import java.util.Arrays;
import org.ghostgrid.core.codec.WordCodec;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.PacketExchange;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.math.ExactValue;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.PoolPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.PeerGroups;
import org.ghostgrid.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds a member of a pool by a draw, or any agent or cell of a species by its id, during one
 * stage. Owners tell each member's <em>registrar</em>, the peer that the hash of its id names, and
 * that peer answers for it. So each peer holds its share, and the order of the hashes is the same
 * on any layout. Tiles are registered whole. All peers call {@link #find} together.
 */
public final class MemberDirectory {
  /** The address of nobody. */
  public static final long NOBODY = -1;

  private static final Topic MEMBERS = Topic.of(Topic.Kind.MEMBERS);
  private static final Topic COUNTS = new Topic(Topic.Kind.MEMBERS, 1);
  private static final Topic RENEWAL = new Topic(Topic.Kind.MEMBERS, 2);
  private static final Topic WEIGHTS = new Topic(Topic.Kind.MEMBERS, 3);
  private static final Topic QUESTIONS = Topic.of(Topic.Kind.LOOKUPS);
  private static final Topic ANSWERS = new Topic(Topic.Kind.LOOKUPS, 1);
  private static final int UNIT_BITS = 40;
  private static final int GRAIN = 2048;

  /** The weights of a pool come to about two to this power of lots, or up to twice that. */
  private static final int LOT_BITS = 60;

  private final PacketExchange clock;
  private final Workers workers;
  private final int self;
  private final int peers;
  private final @Nullable LayerPlan<?> layer;
  private final boolean isPool;
  private final SpeciesPlan<?> species;
  private final boolean hasWeights;
  private final OwnMembers own;
  private final HashedMembers held;
  private final MemberRows changes;
  private final MemberRows arrived;
  private final PeerGroups groups;

  /** By peer, how many lots the registrars before it have; one more for all. */
  private final long[] before;

  private boolean isRegistered;

  /** Takes a pool, or null to find by id. */
  public MemberDirectory(
      SpeciesStore store,
      @Nullable PoolPlan<?> pool,
      AgentExecutor executor,
      PacketExchange clock,
      int self) {
    this.clock = clock;
    workers = executor.workers();
    this.self = self;
    peers = clock.peers();
    layer = store.species() instanceof LayerPlan<?> cells ? cells : null;
    species = store.species();
    isPool = pool != null;
    hasWeights = pool != null && pool.weight() != null;
    own = new OwnMembers(store, pool, executor, self);
    held = new HashedMembers(layer != null, hasWeights, workers, peers);
    changes = new MemberRows(layer != null, hasWeights);
    arrived = new MemberRows(layer != null, hasWeights);
    groups = new PeerGroups(workers, peers);
    before = new long[peers + 1];
  }

  static long address(int owner, long unit) {
    return (long) owner << UNIT_BITS | unit;
  }

  public static int ownerOf(long address) {
    return (int) (address >> UNIT_BITS);
  }

  public static long unitOf(long address) {
    return address & ((1L << UNIT_BITS) - 1);
  }

  /** Forgets the last stage. A pool tests its members now. */
  public void begin(long step) {
    isRegistered = false;
    if (isPool) {
      own.begin(step);
    }
  }

  /** Whether a pool had any, on any peer, at the last {@link #find}. */
  boolean hasMembers() {
    return before[peers] > 0;
  }

  OwnMembers own() {
    return own;
  }

  /**
   * Looks up ids, or for a pool draws of 63 bits.
   *
   * @return for each, the id that was found and its address, which may be {@link #NOBODY}
   */
  public long[] find(long[] keys, long step) {
    if (isPool || !isRegistered) {
      register(step);
    }
    long[] questions = new long[keys.length];
    IntList[] byRegistrar = ask(keys, questions);
    Outbox outbox = new Outbox(QUESTIONS);
    for (int peer = 0; peer < peers; peer++) {
      if (peer != self && byRegistrar[peer].size() > 0) {
        outbox.to(peer).writeVarInt(byRegistrar[peer].size(), true);
        WordCodec.write(outbox.to(peer), questions, 1, 1, byRegistrar[peer]);
      }
    }
    Outbox replies = new Outbox(ANSWERS);
    for (Packet packet : clock.exchange(outbox).packets()) {
      long[] asked = new long[packet.body().readVarInt(true)];
      WordCodec.read(packet.body(), asked, 1, 1, 0, asked.length);
      IntList all = IntList.range(0, asked.length);
      WordCodec.write(replies.to(packet.from()), answer(asked, all), 2, 2, all);
    }
    long[] found = answer(questions, byRegistrar[self]);
    for (Packet packet : clock.exchange(replies).packets()) {
      IntList asked = byRegistrar[packet.from()];
      long[] answers = new long[2 * asked.size()];
      WordCodec.read(packet.body(), answers, 2, 2, 0, asked.size());
      for (int k = 0; k < asked.size(); k++) {
        System.arraycopy(answers, 2 * k, found, 2 * asked.get(k), 2);
      }
    }
    return found;
  }

  private void register(long step) {
    if (!isPool) {
      own.begin(step);
    }
    changes.size = 0;
    boolean anew =
        !isRegistered
            && clock.exchange(new Outbox(RENEWAL, own.isRegistered() ? 0 : 1)).flags() != 0;
    own.takeChanges(anew, step, changes);
    MemberRows here = peers == 1 ? changes : swapChanges();
    if (anew) {
      held.replaceBy(here);
    } else {
      held.update(here);
    }
    isRegistered = true;
    if (isPool) {
      swapCounts(held.count(hasWeights ? agreeOnScale(step) : 0));
    }
  }

  /** Weights become whole numbers, whose sums do not depend on how the members are shared out. */
  private int agreeOnScale(long step) {
    ExactValue total = held.totalWeight();
    Outbox outbox = new Outbox(WEIGHTS);
    for (int peer = 0; peer < peers; peer++) {
      if (peer != self) {
        total.write(outbox.to(peer));
      }
    }
    for (Packet packet : clock.exchange(outbox).packets()) {
      total = total.plus(ExactValue.read(packet.body()));
    }
    double rounded = total.rounded();
    if (Double.isInfinite(rounded)) {
      throw ModelFault.of(
          new ArithmeticException(
              "the weights in a pool of " + species.name() + " add up to more than a double holds"),
          "in step " + step);
    }
    return LOT_BITS - Math.getExponent(rounded);
  }

  private MemberRows swapChanges() {
    IntList[] byRegistrar =
        groups.of(
            changes.size,
            (worker, from, to) -> {},
            row -> HashKeys.registrarOf(changes.id(row), peers));
    Outbox outbox = new Outbox(MEMBERS);
    for (int peer = 0; peer < peers; peer++) {
      if (peer != self && byRegistrar[peer].size() > 0) {
        changes.write(outbox.to(peer), byRegistrar[peer]);
      }
    }
    arrived.size = 0;
    arrived.extend(byRegistrar[self].size());
    for (int k = 0; k < byRegistrar[self].size(); k++) {
      changes.copy(byRegistrar[self].get(k), arrived, k);
    }
    clock.exchange(outbox).packets().forEach(packet -> arrived.read(packet.body()));
    return arrived;
  }

  private void swapCounts(long count) {
    Outbox outbox = new Outbox(COUNTS);
    for (int peer = 0; peer < peers; peer++) {
      if (peer != self && count > 0) {
        outbox.to(peer).writeVarLong(count, true);
      }
    }
    Arrays.fill(before, 0);
    before[self + 1] = count;
    for (Packet packet : clock.exchange(outbox).packets()) {
      before[packet.from() + 1] = packet.body().readVarLong(true);
    }
    for (int peer = 0; peer < peers; peer++) {
      before[peer + 1] += before[peer];
    }
  }

  /** Turns keys into questions, which are ranks for a pool, and groups them by whom to ask. */
  private IntList[] ask(long[] keys, long[] questions) {
    return groups.of(
        keys.length,
        (worker, from, to) -> {
          for (int k = from; k < to; k++) {
            questions[k] = isPool ? Math.multiplyHigh(keys[k], 2 * before[peers]) : keys[k];
          }
        },
        k -> isPool ? holderOf(questions[k]) : HashKeys.registrarOf(registeredId(keys[k]), peers));
  }

  private int holderOf(long rank) {
    int low = 0;
    int high = peers;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      low = before[middle] <= rank ? middle : low;
      high = before[middle] <= rank ? high : middle;
    }
    return low;
  }

  /** For a cell, the id of its tile. */
  private long registeredId(long id) {
    long cell = layer == null ? -1 : layer.tileAndPlace(id);
    return layer == null || cell < 0 ? id : layer.tileId(Tile.tileOf(cell));
  }

  /** Answers some of the questions, in their places among all. */
  private long[] answer(long[] questions, IntList which) {
    long[] found = new long[2 * questions.length];
    workers.forChunks(
        which.size(),
        GRAIN,
        (worker, from, to) -> {
          for (int k = from; k < to; k++) {
            int at = which.get(k);
            if (isPool) {
              answerRank(questions[at] - before[self], found, 2 * at);
            } else {
              answerId(questions[at], found, 2 * at);
            }
          }
        });
    return found;
  }

  private void answerRank(long rank, long[] found, int at) {
    if (before[peers] == 0) {
      found[at + 1] = NOBODY;
      return;
    }
    long unit = held.unitOf(rank);
    int row = Tile.tileOf(unit);
    long id = held.rows.id(row);
    int place = Tile.placeOf(unit);
    found[at] = layer == null ? id : layer.cellIdIn(LayerPlan.tileWithId(id), place);
    found[at + 1] = held.rows.address(row) + place;
  }

  private void answerId(long id, long[] found, int at) {
    long cell = layer == null ? 0 : layer.tileAndPlace(id);
    int row = cell < 0 ? HashedMembers.ABSENT : held.find(registeredId(id));
    found[at] = id;
    // The row of one that has died since it was registered stays, with an empty mask.
    boolean isGone = row == HashedMembers.ABSENT || (layer == null && held.rows.members(row) == 0);
    found[at + 1] = isGone ? NOBODY : held.rows.address(row) + Tile.placeOf(cell);
  }
}
