package org.ghostgrid.models;

import java.util.List;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Walk;
import org.ghostgrid.model.Wiring;
import org.jspecify.annotations.Nullable;

/** Users who push to the repositories that they work on, and now and then fork or drop one. */
public final class CodeHosting implements Model {
  /** A user, and how many pushes it has made. */
  public record User(int pushes) {}

  /** A repository, and how many pushes it has had, those before it was forked included. */
  public record Repository(long commits) {}

  private record Push() {}

  private static final Push PUSH = new Push();
  private static final int MAX_OTHERS = 1000;
  private static final int MAX_WEIGHT = 100;

  /** Makes a graph in which users and repositories of close ranks form communities. */
  private record Generator(int community, double outside) {
    void wire(Wiring<?> user) {
      if (user.targets() == 0) {
        return;
      }
      // Every repository has an owner.
      for (long own = share(user, user.rank()); own < share(user, user.rank() + 1); own++) {
        user.linkTo(own, heavyTailed(user.dice(), MAX_WEIGHT));
      }
      long first = user.rank() / community * community;
      for (int left = heavyTailed(user.dice(), MAX_OTHERS) - 1 + user.dice().below(2);
          left > 0;
          left--) {
        boolean roams = user.dice().chance(outside);
        long home =
            roams ? (long) (user.dice().uniform() * user.count()) / community * community : first;
        long from = Math.min(share(user, home), user.targets() - 1);
        long to = share(user, Math.min(user.count(), home + community));
        // A power of a uniform number makes a community's first repositories its popular ones.
        double lot = user.dice().uniform();
        user.linkTo(
            from + (long) (lot * lot * lot * (to - from)), heavyTailed(user.dice(), MAX_WEIGHT));
      }
    }

    /** The first repository of a user. */
    private static long share(Wiring<?> graph, long user) {
      return Math.round((double) user * graph.targets() / graph.count());
    }

    /** From 1 up, and at least n with chance n^-1.7. */
    private static int heavyTailed(Dice dice, int most) {
      return (int) Math.min(most, StrictMath.pow(1 - dice.uniform(), -1 / 1.7));
    }
  }

  @Override
  public String description() {
    return "Users push to, fork and drop the repositories that they are linked to; it needs no space";
  }

  @Override
  public void define(Blueprint model) {
    double forking = model.number("fork", 0.01, "Chance of forking the repository just pushed to");
    double dropping = model.number("drop", 0.01, "Chance of dropping it, unless it is the last");
    Generator generator =
        new Generator(
            model.integer("community", 500, "Users in each community of a generated graph"),
            model.number(
                "outside",
                0.2,
                "Chance that work on another's repository is in another community"));
    model.require(generator.community >= 1, "community must be at least 1");

    Species<User> users = model.species("user", User.class, user -> new User(0));
    Species<Repository> repositories =
        model.species("repository", Repository.class, repository -> new Repository(0));
    Network<User, Repository> work =
        model.network("work", users, repositories).wire(generator::wire);

    Tally events = model.tally();
    Stage act = model.stage("act");
    Walk<User, Repository> projects = act.outgoing(work);
    Request<User, Repository, Push> push =
        act.request(users, repositories, Push.class)
            .handle(
                (me, sent) -> {
                  me.become(new Repository(me.state().commits + 1));
                  me.add(events, 1);
                });
    act.each(
        users,
        me -> {
          List<Link<Repository>> own = me.links(projects);
          Link<Repository> chosen = byWeight(own, me.dice());
          if (chosen == null) {
            return;
          }
          me.ask(push, chosen, PUSH);
          me.become(new User(me.state().pushes + 1));
          if (me.dice().chance(forking)) {
            me.linkTo(work, me.spawn(repositories, chosen.state()), chosen.weight());
          }
          if (own.size() > 1 && me.dice().chance(dropping)) {
            me.unlink(chosen);
          }
        });
    model.observe("events", events);
  }

  /** Null if no link has a weight above 0. */
  private static <T extends Record> @Nullable Link<T> byWeight(List<Link<T>> links, Dice dice) {
    double total = 0;
    for (Link<T> link : links) {
      total += Math.max(0, link.weight());
    }
    double lot = total * dice.uniform();
    double sum = 0;
    for (Link<T> link : links) {
      sum += Math.max(0, link.weight());
      if (sum > lot) {
        return link;
      }
    }
    return null;
  }
}
