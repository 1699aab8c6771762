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
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.jspecify.annotations.Nullable;

/**
 * A request to another peer's agent is judged on its ghost, and the asker goes on with that answer.
 * What the handler does there lasts until the stage ends. The request is then {@linkplain #lost
 * lost}, or {@linkplain #async sent on} for the owner to apply.
 */
public final class GhostWrites implements Writes, Courier {
  private final Crew crew;
  private final Meter meter;
  private final Courier between;
  private final boolean sendsOn;

  /** Pairs need the other peers in every round. Without them, rounds are this peer's own affair. */
  private final boolean hasPairs;

  private final List<Ask> unsent = new ArrayList<>();
  private List<Ask> rehearsed = List.of();

  /** What went to the clock's courier in this round, or null if the round was local. */
  private @Nullable List<Ask> carried;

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
  public void carry(int peer, Ask message) {
    between.carry(peer, message);
  }

  @Override
  public @Nullable List<Ask> deliver(Moment round, List<Ask> asked) {
    List<Ask> rest = new ArrayList<>(asked.size());
    rehearsed = new ArrayList<>();
    asked.forEach(
        ask -> (ask.isProposal() || Tags.isOwned(ask.targetTag) ? rest : rehearsed).add(ask));
    rehearse(round);
    if (!hasPairs && !round.stage().deliversMail() && (!asked.isEmpty() || !sendsOn)) {
      carried = null;
      return asked.isEmpty() ? null : rest;
    }
    rest.addAll(unsent);
    unsent.clear();
    carried = rest;
    return between.deliver(round, hasPairs ? withRehearsed(rest) : rest);
  }

  /**
   * The courier must see these too: they keep the rounds going, and their askers may be engaged.
   */
  private List<Ask> withRehearsed(List<Ask> rest) {
    rehearsed.forEach(ask -> ask.settled = true);
    rest.addAll(rehearsed);
    return rest;
  }

  private void rehearse(Moment round) {
    if (rehearsed.isEmpty()) {
      return;
    }
    crew.rehearse(() -> Judge.judgeAll(crew, round, rehearsed));
    for (Ask ask : rehearsed) {
      // The next sort restores the ghost.
      crew.store(ask.kind.target()).markReshaped();
      if (sendsOn) {
        unsent.add(ask.asRehearsed());
      } else {
        meter.askedAcross();
        meter.lostWrite();
      }
    }
  }

  @Override
  public List<Ask> conclude(Moment round, List<Ask> asked) {
    return carried == null ? asked : between.conclude(round, carried);
  }
}
