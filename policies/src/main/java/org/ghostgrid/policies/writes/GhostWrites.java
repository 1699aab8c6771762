package org.ghostgrid.policies.writes;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.agree.Judge;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.policy.Writes;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.AskTable;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;

/**
 * A request to another peer's agent is judged on its ghost, and the asker goes on with that answer.
 * What the handler does there lasts until the stage ends. The request is then {@linkplain #lost
 * lost}, or {@linkplain #async sent on} for the owner to apply.
 */
public final class GhostWrites implements Writes, Courier {
  /** The owner's copy of a request that a ghost has answered. */
  private record Unsent(Ask ask, int asker, int ghost) {}

  private final Crew crew;
  private final Meter meter;
  private final Courier between;
  private final boolean sendsOn;

  /** Pairs need the other peers in every round. Without them, rounds are this peer's own affair. */
  private final boolean hasPairs;

  private final Judge judge;
  private final List<Unsent> unsent = new ArrayList<>();

  /** Whether this round went to the clock's courier, and was not local. */
  private boolean carried;

  /** The {@code ghost} mode. */
  public static Writes lost(Node node) {
    return new GhostWrites(node, false);
  }

  /** The {@code async} mode. */
  public static Writes async(Node node) {
    return new GhostWrites(node, true);
  }

  private GhostWrites(Node node, boolean sendsOn) {
    this.sendsOn = sendsOn;
    crew = node.crew();
    meter = node.post().meter();
    between = node.clock().courier();
    judge = new Judge(crew, meter);
    hasPairs = crew.plan().stages().stream().anyMatch(StagePlan::hasPairs);
  }

  @Override
  public void decide(Moment moment) {
    crew.decide(moment);
  }

  @Override
  public Courier courier() {
    return this;
  }

  @Override
  public void carry(int peer, AskTable mail, IntList rows) {
    between.carry(peer, mail, rows);
  }

  @Override
  public boolean deliver(Moment round, AskTable asks) {
    boolean isMail = round.stage().deliversMail();
    if (!isMail) {
      rehearse(round, asks);
    }
    carried = hasPairs || isMail || (asks.size() == 0 && sendsOn);
    if (!carried) {
      return asks.size() > 0;
    }
    unsent.forEach(copy -> asks.add(copy.ask, copy.asker, copy.ghost));
    unsent.clear();
    // The courier sees the settled ones too: they keep the rounds going, and their askers may be
    // engaged.
    return between.deliver(round, asks);
  }

  private void rehearse(Moment round, AskTable asks) {
    IntList rows =
        crew.workers()
            .select(
                asks.size(),
                row -> !asks.isProposal(row) && !Tags.isOwned(crew.targetTag(asks, row)));
    if (rows.size() == 0) {
      return;
    }
    rows.forEach(row -> asks.mark(row, AskTable.SETTLED));
    crew.rehearse(() -> judge.judgeAll(round, asks, true));
    rows.forEach(
        row -> {
          crew.store(asks.kind(row).target()).ghosts().markMisplaced();
          if (sendsOn) {
            Ask copy = asks.get(row);
            copy.rehearsed = true;
            unsent.add(new Unsent(copy, asks.asker[row], asks.target[row]));
          } else {
            meter.askedAcross(1);
            meter.lostWrite();
          }
        });
  }

  @Override
  public void conclude(Moment round, AskTable asks) {
    if (carried) {
      between.conclude(round, asks);
    }
  }
}
