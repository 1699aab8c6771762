package org.ghostgrid.core.live;

import java.util.Objects;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.Partner;
import org.ghostgrid.model.Species;

/**
 * The {@link LiveAgents} of one record type, with its actors and groups; see {@link Specialiser}.
 */
public final class AgentsTemplate extends LiveAgents {
  private static final Packer PACKER = Specialiser.constant(AgentsTemplate.class, 0, Packer.class);
  private static final int WIDTH = PACKER.width();

  /** The way in to a copy. */
  public static final class Maker implements Factory {
    @Override
    public LiveTable create(LiveWorld world, SpeciesStore store) {
      return new AgentsTemplate(world, store);
    }
  }

  private AgentsTemplate(LiveWorld world, SpeciesStore store) {
    super(world, store);
  }

  @Override
  public Record stateOf(long member) {
    return PACKER.read(live.words, (int) member * WIDTH, live.references, (int) member);
  }

  @Override
  public void write(int agent, Record state) {
    PACKER.write(state, live.words, agent * WIDTH, live.references, agent);
  }

  private boolean differs(int agent, long[] words) {
    long bits = 0;
    for (int word = 0; word < WIDTH; word++) {
      bits |= words[word] ^ live.words[agent * WIDTH + word];
    }
    return bits != 0;
  }

  /**
   * Tells the watchers of a change that has been made. They need hear nothing of one that left the
   * state as it was.
   */
  private void runChange(CurrentTurn turn, int agent) {
    swap(agent, turn.oldWords);
    runReads(turn, agent);
    swap(agent, turn.oldWords);
    runUpdates(turn, agent);
  }

  private void swap(int agent, long[] words) {
    for (int word = 0; word < WIDTH; word++) {
      long other = words[word];
      words[word] = live.words[agent * WIDTH + word];
      live.words[agent * WIDTH + word] = other;
    }
  }

  @Override
  public Actor<Record> actor(CurrentTurn turn, long member) {
    return new One(turn, this, (int) member);
  }

  @Override
  public Group<Actor<Record>> group(CurrentTurn turn, int start) {
    return new Found(turn, this, turn.found, start, turn.used - start);
  }

  @Override
  public Group<Partner<Record>> partners(CurrentTurn turn, int start, LiveLinks lane, int from) {
    return new Linked(
        turn, this, turn.found, start, (turn.used - start) / LiveLinks.INTS, lane, from);
  }

  private static class One extends ActorTemplate {
    final AgentsTemplate table;
    final int agent;

    One(CurrentTurn turn, AgentsTemplate table, int agent) {
      super(turn);
      this.table = table;
      this.agent = agent;
    }

    @Override
    final LiveTable table() {
      return table;
    }

    @Override
    final long member() {
      return agent();
    }

    private int agent() {
      turn();
      return agent;
    }

    @Override
    public final long id() {
      return table.live.id[agent()];
    }

    @Override
    public final double x() {
      return table.live.x[agent()];
    }

    @Override
    public final double y() {
      return table.live.y[agent()];
    }

    @Override
    public final double z() {
      return table.live.zAt(agent());
    }

    @Override
    public final double dz() {
      return table.live.deep ? turn.world.space.inDepth().offset(turn.z, z()) : 0;
    }

    @Override
    public final boolean isAlive() {
      return table.isAlive(agent());
    }

    @Override
    public final Record state() {
      return table.stateOf(agent());
    }

    @Override
    public final void become(Record state) {
      Objects.requireNonNull(state, "an agent cannot become null");
      if (!table.beginChange(agent())) {
        table.write(agent, state);
      } else if (WIDTH > 0 && WIDTH <= CurrentTurn.FEW_WORDS) {
        for (int word = 0; word < WIDTH; word++) {
          turn.oldWords[word] = table.live.words[agent * WIDTH + word];
        }
        table.write(agent, state);
        if (table.differs(agent, turn.oldWords)) {
          table.runChange(turn, agent);
        }
      } else {
        table.runReads(turn, agent);
        table.write(agent, state);
        table.runUpdates(turn, agent);
      }
    }

    @Override
    public final <T extends Record> Group<Actor<T>> here(Species<T> species) {
      LiveAgents agents = turn.world.agents(species);
      return typed(agents.group(turn, agents.search.here(turn, x(), y(), (int) selfIn(agents))));
    }

    @Override
    public final void moveTo(double x, double y, double z) {
      table.moves.moveTo(turn, agent(), x, y, z);
    }

    @Override
    public final void moveTo(Actor<?> other) {
      // A cell is a whole column, and has a negative id.
      table.moves.moveOnto(
          turn,
          agent(),
          other.x(),
          other.y(),
          table.live.deep && other.id() >= 0 ? other.z() : z());
    }

    @Override
    public final void die() {
      table.kill(turn, agent());
    }
  }

  private static final class Found extends GroupTemplate<Actor<Record>> {
    private final AgentsTemplate table;
    private final int[] rows;
    private final int start;
    private boolean isOrdered;

    Found(CurrentTurn turn, AgentsTemplate table, int[] rows, int start, int size) {
      super(turn, size);
      this.table = table;
      this.rows = rows;
      this.start = start;
    }

    @Override
    void order() {
      if (!isOrdered && size() > 1) {
        table.search.runSort(turn, rows, start, size());
      }
      isOrdered = true;
    }

    @Override
    Actor<Record> at(int index) {
      return new One(turn, table, rows[start + index]);
    }

    @Override
    Found copy() {
      return new Found(turn, table, rows, start, size());
    }
  }

  private static final class Linked extends GroupTemplate<Partner<Record>> {
    private final AgentsTemplate table;
    private final int[] links;
    private final int start;
    private final LiveLinks lane;
    private final int from;

    Linked(
        CurrentTurn turn,
        AgentsTemplate table,
        int[] links,
        int start,
        int size,
        LiveLinks lane,
        int from) {
      super(turn, size);
      this.table = table;
      this.start = start;
      this.lane = lane;
      this.from = from;
      this.links = links;
    }

    @Override
    Partner<Record> at(int index) {
      return new End(this, start + LiveLinks.INTS * index);
    }

    @Override
    Linked copy() {
      return new Linked(turn, table, links, start, size(), lane, from);
    }
  }

  private static final class End extends One implements Partner<Record>, LiveLinks.End {
    private final int[] links;
    private final int at;
    private final LiveLinks lane;
    private final int from;

    End(Linked group, int at) {
      super(group.turn, group.table, group.links[at]);
      this.at = at;
      links = group.links;
      lane = group.lane;
      from = group.from;
    }

    @Override
    public double weight() {
      turn();
      return lane.weightAt(links, at);
    }

    @Override
    public void cut() {
      lane.unlink(from, agent, weight(), lane.keyAt(links, at));
    }
  }
}
