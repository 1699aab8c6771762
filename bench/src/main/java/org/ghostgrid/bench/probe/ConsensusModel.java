package org.ghostgrid.bench.probe;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;

/** Agents that read ten random links each. */
public final class ConsensusModel implements Model {
  record Voter(double opinion) {}

  @Override
  public void define(Blueprint model) {

    Species<Voter> voters =
        model.species("voter", Voter.class, origin -> new Voter(origin.dice().uniform()));
    Network<Voter, Voter> friends =
        model
            .network("friends", voters, voters)
            .wire(
                me -> {
                  for (int k = 0; k < 10; k++) {
                    me.linkTo(me.dice().below((int) me.targets()), 1);
                  }
                });
    Stage talk = model.stage("talk");
    Walk<Voter, Voter> mine = talk.outgoing(friends);
    talk.each(
        voters,
        me -> {
          double sum = 0;
          for (Link<Voter> friend : me.links(mine)) {
            sum += friend.weight() * friend.state().opinion;
          }
          me.become(new Voter(0.9 * me.state().opinion + 0.01 * sum));
        });
    model.observe("opinion", model.sum(voters, Voter::opinion));
  }
}
