package org.ghostgrid.oracle;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.oracle.Event.Kind;

/** One round of agreement: judge, vote, pair, reply. */
final class Round {
  private final StageRun stage;
  private final int number;
  private final List<Plea> asAsked;
  private final List<Plea> byPrecedence;

  Round(StageRun stage, int number, List<Plea> asAsked) {
    this.stage = stage;
    this.number = number;
    this.asAsked = asAsked;
    // The sort is stable, which leaves the order of asking as the last tie-breaker.
    byPrecedence =
        asAsked.stream()
            .sorted(
                Comparator.<Plea>comparingDouble(plea -> plea.priority + 0.0)
                    .thenComparingLong(
                        plea -> HashKeys.priority(stage.key, number, plea.asker.id, plea.target.id))
                    .reversed()
                    .thenComparingLong(plea -> plea.asker.id))
            .toList();
  }

  void play() {
    judge();
    pair(vote());
    reply();
  }

  private void judge() {
    Phase phase = new Phase(stage, number, HashKeys.Phase.JUDGE);
    for (Body target : asAsked.stream().map(plea -> plea.target).distinct().toList()) {
      List<Plea> requests =
          byPrecedence.stream()
              .filter(plea -> !plea.isProposal() && plea.target == target)
              .toList();
      noteContest(target.breed.isLayer() ? Kind.CONTESTED_CELL : Kind.CONTESTED_REQUEST, requests);
      for (Plea request : requests) {
        if (target.dead) {
          stage.note(Kind.DEAD_TARGET, request.ends());
          stage.run.droppedRequests +=
              request.hearsRefusal() && stage.run.bodies.contains(target) ? 0 : 1;
        } else {
          request.grant(phase);
        }
      }
    }
  }

  private Map<Body, Plea> vote() {
    Map<Body, Plea> votes = new IdentityHashMap<>();
    for (Body voter : asAsked.stream().flatMap(Plea::ends).distinct().toList()) {
      List<Plea> choice =
          byPrecedence.stream()
              .filter(plea -> plea.isProposal() && (plea.asker == voter || plea.target == voter))
              .toList();
      if (!voter.dead && !voter.paired && !choice.isEmpty()) {
        noteContest(Kind.CONTESTED_VOTE, choice);
        votes.put(voter, choice.get(0));
      }
    }
    return votes;
  }

  private void pair(Map<Body, Plea> votes) {
    Phase phase = new Phase(stage, number, HashKeys.Phase.PAIR);
    for (Plea plea : asAsked) {
      if (plea.asker != plea.target
          && votes.get(plea.asker) == plea
          && votes.get(plea.target) == plea) {
        plea.asker.paired = true;
        plea.target.paired = true;
        stage.note(Kind.PAIR, plea.ends());
        plea.grant(phase);
      }
    }
  }

  private void reply() {
    Phase phase = new Phase(stage, number, HashKeys.Phase.REPLY);
    for (Plea plea : asAsked) {
      if (plea.asker.dead) {
        stage.note(Kind.DEAD_ASKER, plea.ends());
      } else {
        plea.reply(phase);
      }
    }
  }

  private void noteContest(Kind kind, List<Plea> rivals) {
    if (rivals.stream().flatMap(Plea::ends).distinct().count() > 2) {
      stage.note(kind, rivals.stream().flatMap(Plea::ends));
    }
  }
}
