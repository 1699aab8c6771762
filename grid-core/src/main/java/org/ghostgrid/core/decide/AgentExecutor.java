package org.ghostgrid.core.decide;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.RuleLoop;
import org.ghostgrid.core.turn.Turn;
import org.ghostgrid.core.turn.TurnContext;
import org.ghostgrid.core.turn.WorkerOutput;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.model.Agent;
import org.jspecify.annotations.Nullable;

/** A peer's agents, and the workers that run model code for them. */
public final class AgentExecutor {
  /** Small enough to share out evenly and stay in cache, large enough to hide its set-up. */
  private static final int MAX_GRAIN = 4096;

  private static final int MIN_GRAIN = 16;
  private static final int TILE_GRAIN = 64;
  private static final int SINGLE_TURNS = 16;

  private final Plan plan;
  private final Workers workers;
  private final List<SpeciesStore> stores;
  private final ModelCode code;
  private final TurnContext turnContext;
  private final Membership membership;
  private final List<Summation> summations;

  /** The layers whose sums were taken during their last turns of this step. */
  private final BitSet summed = new BitSet();

  /** By stage, the asks that were last taken. */
  private final AskTable[] taken;

  /** By species, the units that alone get a turn in a stage that chooses, in order. */
  private final long[][] chosen;

  private final AtomicReferenceArray<@Nullable Supplier<String>> running;

  private List<WorkerOutput> outputs;
  private @Nullable List<WorkerOutput> scratch;
  private @Nullable LoadSampler sampler;

  public AgentExecutor(Plan plan, Workers workers) {
    this.plan = plan;
    this.workers = workers;
    stores = SpeciesStore.allOf(plan, workers);
    code = new ModelCode(plan);
    turnContext = new TurnContext(plan, stores);
    membership = new Membership(plan, stores);
    summations = plan.stored().stream().map(species -> new Summation(plan, species)).toList();
    taken = plan.stages().stream().map(AskTable::new).toArray(AskTable[]::new);
    running = new AtomicReferenceArray<>(workers.count());
    chosen = new long[stores.size()][];
    outputs = newOutputs();
  }

  private List<WorkerOutput> newOutputs() {
    return Stream.generate(() -> new WorkerOutput(plan)).limit(workers.count()).toList();
  }

  public Plan plan() {
    return plan;
  }

  public Workers workers() {
    return workers;
  }

  public Membership membership() {
    return membership;
  }

  public ModelCode code() {
    return code;
  }

  public List<SpeciesStore> stores() {
    return stores;
  }

  public SpeciesStore store(SpeciesPlan<?> species) {
    return stores.get(species.index());
  }

  /** By worker. */
  public List<WorkerOutput> outputs() {
    return outputs;
  }

  /**
   * The workers' tables of messages that are yet to be taken; none if the model has no messages.
   */
  public List<AskTable> unsentMessages() {
    return plan.stages().stream()
        .filter(StagePlan::deliversMessages)
        .flatMap(stage -> outputs.stream().map(output -> output.asks(stage)))
        .toList();
  }

  /** How many of {@code items} pieces of model code make one task. */
  public int grain(int items) {
    return Math.max(MIN_GRAIN, Math.min(MAX_GRAIN, items / (24 * workers.count())));
  }

  /** Runs a task's model code, and names the agent if it throws. */
  public void work(int worker, Moment moment, SpeciesStore store, Consumer<Turn> task) {
    Turn turn = code.turns(store.species()).create(turnContext, moment, store, outputs.get(worker));
    noteRunning(worker, turn::describe);
    try {
      task.accept(turn);
    } catch (Throwable e) {
      throw turn.fault(e);
    }
    noteRunning(worker, null);
    turn.finish();
  }

  public void noteRunning(int worker, @Nullable Supplier<String> describer) {
    running.setRelease(worker, describer);
  }

  /** What describes the turn that a worker is in, if any. Any thread may ask. */
  public @Nullable Supplier<String> running(int worker) {
    return running.get(worker);
  }

  /** Runs model code for ghosts, and forgets all that it bears, asks, sends or tallies. */
  public void rehearse(Runnable modelCode) {
    List<WorkerOutput> real = outputs;
    if (scratch == null) {
      scratch = newOutputs();
    }
    outputs = scratch;
    modelCode.run();
    outputs.forEach(WorkerOutput::discard);
    outputs = real;
  }

  public TurnContext turnContext() {
    return turnContext;
  }

  /** Has a probe time the coming work, or with null, none. */
  public void attach(@Nullable LoadSampler next) {
    sampler = next;
  }

  public @Nullable LoadSampler sampler() {
    return sampler;
  }

  /** Runs a scan of a range of entries, which a probe may time. */
  void scan(Runnable work, SpeciesStore store, int from, int to) {
    if (sampler == null) {
      work.run();
    } else {
      sampler.scan(work, store, from, to);
    }
  }

  /** Takes the {@linkplain BlockScan units} that the coming stage has chosen, in order. */
  public void keepTurnsTo(SpeciesStore store, long[] units) {
    chosen[store.species().index()] = units;
  }

  /** Gives every agent that the stage has a rule for its turn. */
  public void decide(Moment moment) {
    for (SpeciesStore store : stores) {
      if (hasTurns(moment, store)) {
        int size = store.view().size;
        // The cells are in the cache now. Under a loose clock, the census may come at another time.
        boolean sums =
            !turnContext.mayGhostsBeLate()
                && summations.get(store.species().index()).isDueAfter(moment.stage());
        if (sums) {
          summed.set(store.species().index());
        }
        workers.forChunks(
            size,
            store.species() instanceof LayerPlan ? TILE_GRAIN : grain(size),
            (worker, from, to) -> {
              store.open(from, to);
              // Ghosts along links come last, and may be half of all entries.
              int first = store.live().firstOwned(from, to);
              // At first a few go singly, which shows up a model that keeps an agent past its turn.
              int rest =
                  from == 0 && moment.step() <= 1 ? Math.min(to, first + SINGLE_TURNS) : first;
              for (int agent = first; agent < rest; agent++) {
                takeTurns(worker, moment, store, agent, agent + 1);
              }
              takeTurns(worker, moment, store, rest, to);
              if (sums) {
                sum(worker, store, from, to, moment.step());
              }
            });
      } else if (moment.stage().involves(store.species())) {
        open(store);
      }
    }
  }

  /**
   * The same on this thread alone, with a pause after each turn in which agents may change or die.
   */
  public void decideOneByOne(Moment moment, Runnable pause) {
    rest(moment);
    for (SpeciesStore store : stores) {
      if (hasTurns(moment, store)) {
        work(
            0,
            moment,
            store,
            turn -> {
              for (int agent = 0; agent < store.view().size; agent++) {
                if (Tags.isFree(store.live().tag[agent])) {
                  takeTurns(turn, agent, agent + 1);
                  pause.run();
                }
              }
            });
      }
    }
  }

  /** Gives nobody a turn, but leaves the agents ready for requests. */
  public void rest(Moment moment) {
    stores.stream().filter(store -> moment.stage().involves(store.species())).forEach(this::open);
  }

  private void open(SpeciesStore store) {
    workers.forChunks(store.view().size, 4 * MAX_GRAIN, (worker, from, to) -> store.open(from, to));
  }

  /** Agents with no rule still cost their upkeep, which a probe must see. */
  private boolean hasTurns(Moment moment, SpeciesStore store) {
    return moment.stage().rule(store.species()) != null
        || (sampler != null && moment.stage().involves(store.species()));
  }

  private void takeTurns(int worker, Moment moment, SpeciesStore store, int from, int to) {
    work(worker, moment, store, turn -> takeTurns(turn, from, to));
  }

  /** Runs the stage's rule, if it has one, for the free agents in a range of the turn's species. */
  public void takeTurns(Turn turn, int from, int to) {
    SpeciesPlan<?> species = turn.store().species();
    Consumer<Agent<Record>> rule = turn.moment().stage().rule(species);
    RuleLoop loop = code.rule(turn.moment().stage(), species);
    Workers.Chunk turns =
        rule == null || loop == null
            ? (unused, first, end) -> {}
            : turn.moment().stage().chooses(species)
                ? (unused, first, end) -> runChosen(rule, turn, first, end)
                : (unused, first, end) -> loop.run(rule, turn, first, end);
    if (sampler == null) {
      turns.run(0, from, to);
    } else {
      long stages = plan.stages().stream().filter(stage -> stage.involves(species)).count();
      sampler.takeTurns(turns, turn.store(), from, to, stages);
    }
  }

  private void runChosen(Consumer<Agent<Record>> rule, Turn turn, int from, int to) {
    long[] units = chosen[turn.store().species().index()];
    int shift = turn.store().species() instanceof LayerPlan ? 2 * Tile.SHIFT : 0;
    int found = Arrays.binarySearch(units, (long) from << shift);
    for (int k = found < 0 ? ~found : found; k < units.length && units[k] >> shift < to; k++) {
      turn.stayAt((int) (units[k] >> shift));
      turn.startCell(shift == 0 ? 0 : Tile.placeOf(units[k]));
      rule.accept(turn);
    }
  }

  /** Adds the own agents or cells to the workers' sums, for the census of a step. */
  public void sum(SpeciesStore store, long step) {
    if (!summed.get(store.species().index())) {
      workers.forChunks(
          store.live().size,
          store.species() instanceof LayerPlan ? TILE_GRAIN : MAX_GRAIN,
          (worker, from, to) -> sum(worker, store, from, to, step));
    }
    summed.clear(store.species().index());
  }

  private void sum(int worker, SpeciesStore store, int from, int to, long step) {
    Summation summation = summations.get(store.species().index());
    scan(
        () -> summation.add(store.live(), from, to, outputs.get(worker)::sum, step),
        store,
        from,
        to);
  }

  /** Has the next settling look at where an agent is. */
  public void noteStray(SpeciesStore store, int agent) {
    outputs.get(0).of(store.species()).strays().add(agent);
  }

  /** Takes the agents that may have left home since the last call, each once. */
  public int[] takeStrays(SpeciesStore store) {
    return take(store, WorkerOutput.OfSpecies::strays).sortedDistinct();
  }

  /** Takes the agents with slots that have died since the last call. */
  public IntList takeDeaths(SpeciesStore store) {
    return take(store, WorkerOutput.OfSpecies::deaths);
  }

  private IntList take(SpeciesStore store, Function<WorkerOutput.OfSpecies, IntList> which) {
    IntList all = new IntList();
    for (WorkerOutput output : outputs) {
      IntList agents = which.apply(output.of(store.species()));
      all.addAll(agents);
      agents.clear();
    }
    return all;
  }

  /** Takes what was asked or sent for a stage since the last call, whose table it reuses. */
  public AskTable takeAsks(StagePlan stage) {
    AskTable all = taken[stage.index()];
    all.takeRowsOf(outputs.get(0).asks(stage));
    for (WorkerOutput output : outputs.subList(1, outputs.size())) {
      AskTable more = output.asks(stage);
      int first = all.extend(more.size());
      workers.forChunks(
          more.size(),
          MAX_GRAIN,
          (worker, from, to) -> more.copy(from, all, first + from, to - from));
      more.clear();
    }
    return all;
  }

  /** Ends the use of those, whose arrays then take the next asks, so that one large set will do. */
  public void releaseAsks(StagePlan stage) {
    taken[stage.index()].leaveArraysTo(outputs.get(0).asks(stage));
  }

  /** The tag in the view of the target of an ask that was made here, which says whose it is. */
  public int targetTag(AskTable asks, int row) {
    return store(asks.kind(row).target()).view().tag[asks.target[row]];
  }

  /** The rows that were asked here of a ghost, and that it has not settled. */
  public IntList asksOfGhosts(AskTable asks) {
    int[][] tags =
        asks.stage().interactions().stream()
            .map(kind -> store(kind.target()).view().tag)
            .toArray(int[][]::new);
    return workers.collect(
        asks.size(),
        (from, to, found) -> {
          for (int row = from; row < to; row++) {
            if (asks.target[row] >= 0
                && !Tags.isOwned(tags[asks.kindIndex(row)][asks.target[row]])
                && !asks.is(row, AskTable.SETTLED)) {
              found.add(row);
            }
          }
        });
  }

  /** Gives the messages from one row on the index of their addressee, if that is an own agent. */
  public void findAddressees(AskTable messages, int first) {
    Workers.Chunk finder = addresseeFinder(messages);
    workers.forChunks(
        messages.size() - first,
        MAX_GRAIN,
        (worker, from, to) -> finder.run(worker, first + from, first + to));
  }

  /** What does that for a range of rows. */
  public Workers.Chunk addresseeFinder(AskTable messages) {
    SlotTable[] byKind =
        messages.stage().interactions().stream()
            .map(kind -> store(kind.target()).slots())
            .toArray(SlotTable[]::new);
    return (worker, from, to) -> {
      int[] targets = messages.target;
      Arrays.fill(messages.asker, from, to, AskTable.ELSEWHERE);
      for (int row = from; row < to; row++) {
        targets[row] = byKind[messages.kindIndex(row)].find(messages.targetId(row));
      }
      // A loop of its own overlaps more cache misses.
      for (int row = from; row < to; row++) {
        targets[row] = byKind[messages.kindIndex(row)].indexOfOwn(targets[row]);
      }
    };
  }
}
