package org.ghostgrid.core.agree;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ghostgrid.core.math.Keys.Phase;
import org.ghostgrid.core.plan.PairPlan;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;

/**
 * Settles a stage's requests and pairs, in rounds. It never asks where the other end of an ask is;
 * only the {@link Courier} knows, which is why borders cannot show.
 */
public final class Agreement {
  private static final Comparator<Ask> AS_ASKED = Comparator.comparingLong(ask -> ask.sequence);

  private final Crew crew;
  private final Courier courier;
  private final Meter meter;

  /** By species, the agents that are in a pair in this stage. */
  private final List<BitSet> paired;

  public Agreement(Crew crew, Courier courier, Meter meter) {
    this.meter = meter;
    this.crew = crew;
    this.courier = courier;
    paired = Stream.generate(BitSet::new).limit(crew.stores().size()).toList();
  }

  /** Runs rounds until nobody asks. {@link Turn} refuses to ask past the limit on rounds. */
  public void agree(Moment start) {
    if (start.stage().interactions().isEmpty()) {
      return;
    }
    boolean hasPairs = start.stage().hasPairs();
    paired.forEach(BitSet::clear);
    for (int number = 0; ; number++) {
      Moment round = start.in(number, Phase.JUDGE);
      List<Ask> asked = crew.takeAsks();
      meter.asked(asked.size());
      List<Ask> heard = courier.deliver(round, asked);
      if (heard == null) {
        return;
      }
      Judge.judgeAll(crew, round, heard).forEach(ask -> Judge.audit(ask, meter));
      if (hasPairs) {
        vote(round, asked, heard);
      }
      List<Ask> concluded = courier.conclude(round, asked);
      if (hasPairs) {
        commit(start.in(number, Phase.PAIR), concluded, heard);
      }
      reply(start.in(number, Phase.REPLY), concluded);
      meter.noteChange();
    }
  }

  /** Each agent that is alive and unpaired backs the top proposal that it made or received. */
  private void vote(Moment moment, List<Ask> asked, List<Ask> heard) {
    new Docket(crew, asked, heard, Ask::isProposal)
        .run(
            moment,
            Ask::byPrecedence,
            (agent, ends) -> {
              End top = ends.get(0);
              if (agent.isFree() && !isPaired(top)) {
                if (top.isAsker()) {
                  top.ask().offer = agent.state();
                } else {
                  top.ask().answer = agent.state();
                }
              }
            });
  }

  /** Both ends now know both votes, so each peer can apply its own half alone. */
  private void commit(Moment moment, List<Ask> concluded, List<Ask> heard) {
    concluded.stream().filter(Agreement::isBacked).forEach(ask -> bind(new End(ask, true)));
    heard.stream().filter(Agreement::isBacked).forEach(ask -> bind(new End(ask, false)));
    new Docket(crew, concluded, heard, Agreement::isBacked)
        .run(
            moment,
            AS_ASKED,
            (agent, ends) -> {
              End end = ends.get(0);
              Ask ask = end.ask();
              Record partner = Objects.requireNonNull(end.isAsker() ? ask.answer : ask.offer);
              ((PairPlan<?, ?, ?>) ask.kind)
                  .effect(end.isAsker())
                  .apply(agent.after(ask), partner, ask.payload);
            });
  }

  private void bind(End end) {
    paired.get(end.species().index()).set(end.index());
  }

  private void reply(Moment moment, List<Ask> concluded) {
    new Docket(crew, concluded, List.of(), Ask::hasContinuation)
        .run(
            moment,
            AS_ASKED,
            (asker, ends) -> {
              for (End end : ends) {
                if (!end.ask().isProposal() || !isPaired(end)) {
                  Judge.reply(asker, end.ask());
                }
              }
            });
  }

  private static boolean isBacked(Ask ask) {
    return ask.offer != null && ask.answer != null;
  }

  private boolean isPaired(End end) {
    return paired.get(end.species().index()).get(end.index());
  }
}
