package org.ghostgrid.models;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;

/** Walkers that write to those they once met, wherever those now are. */
public final class Gossip implements Model {
  /** A walker, with the ids of those it met last, oldest first. */
  public record Walker(List<Long> known, double opinion) {}

  private record Rumour(double opinion) {}

  @Override
  public String description() {
    return "Walkers that send messages to those they have met, however far they have gone";
  }

  @Override
  public void define(Blueprint model) {
    double vision = model.number("vision", 1, "How near two walkers must be to meet");
    double speed = model.number("speed", 2, "How far a walker goes in a step");
    int memory = model.integer("memory", 4, "How many walkers each remembers");
    int work =
        model.integer(
            "work", 50, "Rounds of arithmetic that a walker spends on its opinion in a step");
    model.require(memory >= 1, "memory must be at least 1");

    Species<Walker> walkers =
        model.species(
            "walker", Walker.class, origin -> new Walker(List.of(), origin.dice().uniform()));
    walkers.shade("opinion", Walker::opinion, 0, 1);
    Tally sent = model.tally();
    Tally received = model.tally();
    Message<Walker, Rumour> tell =
        model
            .message(walkers, Rumour.class)
            .handle(
                (me, rumour) -> {
                  me.become(
                      new Walker(me.state().known, (me.state().opinion + rumour.opinion) / 2));
                  me.add(received, 1);
                });
    Stage walk = model.stage("walk");
    Sight<Walker> passersBy = walk.sight(walkers, vision);
    walk.each(
        walkers,
        me -> {
          List<Long> known =
              me.near(passersBy)
                  .nearest()
                  .map(met -> remember(me.state().known, met.id(), memory))
                  .orElse(me.state().known);
          me.become(new Walker(known, ponder(me.state().opinion, work)));
          if (!known.isEmpty()) {
            me.send(tell, known.get(me.dice().below(known.size())), new Rumour(me.state().opinion));
            me.add(sent, 1);
          }
          Moves.atRandom(me, speed);
        });

    model.observe("sent", sent);
    model.observe("received", received);
  }

  private static List<Long> remember(List<Long> known, Long met, int memory) {
    List<Long> longer = new ArrayList<>(known);
    longer.remove(met);
    longer.add(met);
    return List.copyOf(longer.subList(Math.max(0, longer.size() - memory), longer.size()));
  }

  /**
   * A chaotic map, so that no round can be skipped, and the order of messages shows in the digest.
   */
  private static double ponder(double opinion, int rounds) {
    double value = opinion;
    for (int round = 0; round < rounds; round++) {
      value = 3.9 * value * (1 - value);
    }
    return value;
  }
}
