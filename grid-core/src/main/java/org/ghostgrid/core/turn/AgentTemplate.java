package org.ghostgrid.core.turn;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.link.walk.AgentLinks;
import org.ghostgrid.core.link.walk.AskTarget;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.MessagePlan;
import org.ghostgrid.core.plan.PoolPlan;
import org.ghostgrid.core.plan.SightPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.WalkPlan;
import org.ghostgrid.core.query.NeighbourQuery;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Walk;

/**
 * The {@link Turn} of one record type; see {@link Specialiser}.
 *
 * <p>A method that takes a record or a neighbour stays small and passes on only numbers, since the
 * JIT allocates whatever is passed to a method that it does not inline.
 */
public class AgentTemplate extends Turn {
  private static final Packer PACKER = Specialiser.constant(AgentTemplate.class, 0, Packer.class);
  private static final int WIDTH = PACKER.width();

  /** The way in to a copy. */
  public static final class Maker implements Factory {
    @Override
    public Turn create(
        TurnContext context, Moment moment, SpeciesStore store, WorkerOutput output) {
      return new AgentTemplate(context, moment, store, output);
    }

    @Override
    public Class<? extends Turn> type() {
      return AgentTemplate.class;
    }
  }

  private final long[] words = live.words;
  private final Object[] references = live.references;
  private final double[] liveX = live.x;
  private final double[] liveY = live.y;

  /** Where a move needs no second look. It is empty in a world with depth or obstacles. */
  private final Rect easy =
      space.isDeep() || space.obstacles() != null ? new Rect(0, 0, 0, 0) : moment.home();

  private final AskTable asked = output.asks(moment.stage());
  private final long firstSequence = (long) moment.phase().code() << 32;
  private final long firstMessage =
      (long) moment.stage().index() << Ask.STAGE_SHIFT
          | (4L * Math.max(0, moment.round()) + moment.phase().code()) << 32;

  private final long mailKey = HashKeys.priorities(moment.step(), 0);
  private int askKeyDepth;
  private long askKey = HashKeys.priorities(moment.stageKey(), 0);

  public AgentTemplate(
      TurnContext context, Moment moment, SpeciesStore store, WorkerOutput output) {
    super(context, moment, store, output);
  }

  @Override
  public long id() {
    return live.id[agent()];
  }

  @Override
  public double x() {
    return view.x[agent()];
  }

  @Override
  public double y() {
    return view.y[agent()];
  }

  @Override
  public double z() {
    return view.zAt(agent());
  }

  @Override
  public Dice dice() {
    ensureStarted();
    return dice;
  }

  private void ensureStarted() {
    if (started == 0) {
      start(id());
    }
  }

  @Override
  public Record state() {
    return PACKER.read(words, agent() * WIDTH, references, index);
  }

  @Override
  public void become(Record state) {
    store(Objects.requireNonNull(state, "an agent cannot become null"), agent());
    restated = true;
  }

  private void store(Record state, int agent) {
    PACKER.write(state, words, agent * WIDTH, references, agent);
  }

  @Override
  public <T extends Record> Neighbours<T> near(Sight<T> sight) {
    NeighbourQuery<T> query = query((SightPlan<T>) sight);
    query.look(x(), y(), z(), index);
    return query.list.shownTo(index);
  }

  @Override
  public <C extends Record> Optional<Neighbour<C>> cellAt(Sight<C> sight, int across, int up) {
    NeighbourQuery<C> query = query((SightPlan<C>) sight);
    return query.findCell(x(), y(), across, up)
        ? Optional.of(query.list.foundCell(viewer()))
        : Optional.empty();
  }

  @Override
  public <C extends Record> Optional<Neighbour<C>> cellAt(Layer<C> layer, double x, double y) {
    space.checkFinite("a look", x, y, 0);
    if (!space.hasPlaceFor(x, y)) {
      return Optional.empty();
    }
    CellGrid grid = ((LayerPlan<?>) layer).grid();
    int across = grid.columns().stepsBetween(x(), x);
    int up = grid.rows().stepsBetween(y(), y);
    return cellAt(sightReaching(layer, across, up), across, up);
  }

  /** The first of the stage's sights on a layer that reaches a cell. */
  @SuppressWarnings("unchecked")
  private <C extends Record> Sight<C> sightReaching(Layer<C> layer, int across, int up) {
    for (SightPlan<?> sight : moment.stage().sights()) {
      if (sight.seen().equals(layer)
          && sight.isOpenTo(store.species())
          && query(sight).reachesCell(x(), y(), across, up)) {
        return (Sight<C>) sight;
      }
    }
    throw new IllegalArgumentException(
        "the cell %s across and %s up is in no sight that this stage has on %s; declare one that reaches it"
            .formatted(across, up, layer.name()));
  }

  /** What tells this agent's neighbours from those of the next. */
  protected int viewer() {
    return index;
  }

  @SuppressWarnings("unchecked")
  public final <T extends Record> NeighbourQuery<T> query(SightPlan<T> sight) {
    NeighbourQuery<?> query = queries[sight.index()];
    return (NeighbourQuery<T>) (query == null ? firstQuery(sight) : query);
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T extends Record> List<Link<T>> links(Walk<Record, T> walk) {
    AgentLinks<T> list = (AgentLinks<T>) listOf((WalkPlan<?, ?>) walk);
    return ghostsMayBeLate ? list.withoutGaps() : list;
  }

  @SuppressWarnings("ReferenceEquality")
  private AgentLinks<?> listOf(WalkPlan<?, ?> walk) {
    AgentLinks<?> list = walks[walk.lane()];
    if (list == null || walk.stage() != moment.stage()) {
      list = checkedWalk(walk);
    }
    return list.of(live.slot[agent()]);
  }

  @Override
  public void unlink(Link<?> link) {
    cut(((AskTarget<?>) link).links(), ((AskTarget<?>) link).link());
  }

  @Override
  public void moveBy(double dx, double dy) {
    place(liveX[agent()] + dx, liveY[index] + dy, live.zAt(index));
  }

  @Override
  public void moveBy(double dx, double dy, double dz) {
    place(liveX[agent()] + dx, liveY[index] + dy, live.zAt(index) + dz);
  }

  @Override
  public void moveTo(double x, double y) {
    moveTo(x, y, z());
  }

  @Override
  public void moveTo(double x, double y, double z) {
    // Adding zero turns -0.0 into 0.0, so that one place has one digest.
    agent();
    place(x + 0.0, y + 0.0, z + 0.0);
  }

  protected void place(double x, double y, double z) {
    if (easy.contains(x, y)) {
      liveX[index] = x;
      liveY[index] = y;
      moved = true;
    } else {
      placeAnywhere(x, y, z);
    }
  }

  @Override
  public <T extends Record> long spawn(Species<T> species, T state) {
    return spawn(species, state, 0, 0, 0);
  }

  @Override
  public <T extends Record> long spawn(Species<T> species, T state, double dx, double dy) {
    return spawn(species, state, dx, dy, 0);
  }

  @Override
  public <T extends Record> long spawn(
      Species<T> species, T state, double dx, double dy, double dz) {
    Objects.requireNonNull(state, "a child's state cannot be null");
    Columns born = bear(species, dx, dy, dz);
    int child = born.size - 1;
    born.packer.write(state, born.words, child * born.width, born.references, child);
    return born.id[child];
  }

  @Override
  public <P extends Record> void send(Message<?, P> message, long addressee, P content) {
    Objects.requireNonNull(content, "a message's content cannot be null");
    Interaction kind = ((MessagePlan<?, ?>) message).delivery();
    AskTable messages = output.asks(kind.stage());
    int row = beginMessage(messages, kind, addressee);
    kind.packer()
        .write(
            content,
            messages.words,
            messages.payloadWord(row),
            messages.references,
            AskTable.payloadPlace(row));
  }

  private int beginMessage(AskTable messages, Interaction kind, long addressee) {
    checkId(kind.target(), addressee, "a message");
    ensureStarted();
    // One tie-breaker for all that this agent sends that one in a step, so they keep their order.
    long tieBreaker =
        HashKeys.priority(
            step() == moment.step() ? mailKey : HashKeys.priorities(step(), 0), id(), addressee);
    return messages.add(kind.index(), id(), addressee, tieBreaker, firstMessage | asks++);
  }

  @Override
  public <T extends Record, P extends Record> void ask(
      Request<Record, T, P> request, Neighbour<T> target, P payload) {
    post((Interaction) request, target, payload);
  }

  @Override
  public <P extends Record> void ask(Request<Record, ?, P> request, long id, P payload) {
    Interaction kind = (Interaction) request;
    checkId(kind.target(), id, "a request");
    complete(beginOpenAsk(kind, kind.target(), AskTable.BY_ID, id), kind, 0, payload);
  }

  @Override
  public <P extends Record> void askAt(
      Request<Record, ?, P> request, double x, double y, P payload) {
    Interaction kind = (Interaction) request;
    complete(
        beginOpenAsk(kind, kind.target(), AskTable.BY_ID, cellIdAt(kind, x, y)), kind, 0, payload);
  }

  private long cellIdAt(Interaction kind, double x, double y) {
    if (!(kind.target() instanceof LayerPlan<?> layer)) {
      throw new IllegalArgumentException(
          "askAt() asks the cell at a point, but this request is for " + kind.target().name());
    }
    space.checkFinite("a request", x, y, 0);
    return layer.cellIdAt(space.horizontal().confine(x), space.vertical().confine(y));
  }

  @Override
  public <T extends Record, P extends Record> void askAny(
      Request<Record, T, P> request, Pool<T> pool, P payload) {
    PoolPlan<T> members = (PoolPlan<T>) pool;
    if (!members.stage().equals(moment.stage())) {
      throw new IllegalArgumentException("this pool belongs to stage " + members.stage().name());
    }
    ensureStarted();
    Interaction kind = (Interaction) request;
    int row = beginOpenAsk(kind, members.species(), AskTable.BY_POOL, dice.nextLong() >>> 1);
    complete(row, kind, members.index(), payload);
  }

  @Override
  public <T extends Record, P extends Record> void propose(
      Pair<Record, T, P> pair, Neighbour<T> target, P terms) {
    post((Interaction) pair, target, terms);
  }

  private void post(Interaction kind, Neighbour<?> neighbour, Record payload) {
    AskTarget<?> target = (AskTarget<?>) neighbour;
    complete(
        beginAsk(kind, target.store(), target.index(), neighbour.id()),
        kind,
        target.cell(),
        payload);
    AgentLinks<?> list = target.links();
    if (list != null) {
      list.rows.warm(target.link());
    }
  }

  private void complete(int row, Interaction kind, int cell, Record payload) {
    Objects.requireNonNull(payload, "a payload cannot be null");
    asked.describe(row, depth, cell, kind.hasPriority() ? kind.priorityOf(payload) : 0);
    kind.packer()
        .write(
            payload,
            asked.words,
            asked.payloadWord(row),
            asked.references,
            AskTable.payloadPlace(row));
  }

  private int beginAsk(Interaction kind, SpeciesStore targets, int target, long seenId) {
    long tieBreaker = HashKeys.priority(depth == askKeyDepth ? askKey : rekeyAsks(), id(), seenId);
    // A cell, whose id is negative, is asked through its tile.
    return addRow(
        kind,
        targets.species(),
        target,
        seenId < 0 ? targets.view().id[target] : seenId,
        tieBreaker);
  }

  /** One whose target is yet to be found, from an id or a draw. */
  private int beginOpenAsk(Interaction kind, SpeciesPlan<?> targets, int how, long key) {
    checkMayAskAnywhere();
    asked.noteOpenRow();
    return addRow(kind, targets, how, key, 0);
  }

  @SuppressWarnings("ReferenceEquality")
  private int addRow(
      Interaction kind, SpeciesPlan<?> targets, int target, long targetId, long tieBreaker) {
    if (kind.stage() != moment.stage()
        || kind.asker() != store.species()
        || kind.target() != targets
        || depth >= Moment.MAX_ROUNDS) {
      throw refusal(kind, targets);
    }
    ensureStarted();
    int row = asked.add(kind.index(), id(), targetId, tieBreaker, firstSequence + asks++);
    asked.asker[row] = index;
    asked.target[row] = target;
    return row;
  }

  private long rekeyAsks() {
    askKeyDepth = depth;
    askKey = HashKeys.priorities(moment.stageKey(), depth);
    return askKey;
  }
}
