package org.ghostgrid.models;

import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.World;

/** Two teams whose flags make attackers. Meeting an enemy destroys both, which makes it a pair. */
public final class CaptureTheFlag implements Model {
  /** A flag, with the steps until its next attacker. */
  public record Flag(int countdown, int defenders) {}

  /** An attacker, with the id of the flag that it defends, or -1. */
  public record Attacker(long post, double heading) {}

  private static final long NO_POST = -1;

  private record Enlist() {}

  private record Post(long flag) {}

  private record Clash() {}

  private record Rules(
      int period,
      int defenders,
      double vision,
      double speed,
      double reach,
      double orbit,
      World world) {}

  private record Team(Species<Flag> flags, Species<Attacker> attackers) {}

  /** One species of enemy, as one team's attackers see and fight it. */
  private record Enemy<T extends Record>(Sight<T> sight, Pair<Attacker, T, Clash> clash) {
    static <T extends Record> Enemy<T> of(
        Stage play, Team team, Species<T> species, double vision, Tally clashes) {
      return new Enemy<>(
          play.sight(species, vision).by(team.attackers),
          play.pair(
              team.attackers,
              species,
              Clash.class,
              (me, enemy, clash) -> {
                me.die();
                me.add(clashes, 1);
              },
              (enemy, attacker, clash) -> enemy.die()));
    }
  }

  @Override
  public String description() {
    return "Two teams that destroy each other's attackers and flags, until one has no flag";
  }

  @Override
  public void define(Blueprint model) {
    Rules rules =
        new Rules(
            model.integer("period", 5, "Steps between two attackers from one flag"),
            model.integer("defenders", 5, "How many attackers circle each flag"),
            model.number("vision", 10, "How far an attacker sees"),
            model.number("speed", 1, "How far an attacker goes in a step"),
            model.number("reach", 1.5, "How near an enemy must be for a clash"),
            model.number("orbit", 4, "How far from its flag a defender circles"),
            model.world());
    model.require(rules.period >= 1, "period must be at least 1");
    model.require(rules.speed >= 0 && rules.reach >= 0, "speed and reach must not be negative");
    model.require(
        rules.orbit > 0 && rules.orbit < rules.vision, "orbit must be above 0 and below vision");

    Species<Flag> redFlags = flags(model, "red", rules);
    Species<Flag> blueFlags = flags(model, "blue", rules);
    Team red = new Team(redFlags.colour(0x8f2400), attackers(model, "red").colour(0xe8692a));
    Team blue = new Team(blueFlags.colour(0x083d77), attackers(model, "blue").colour(0x2b8fd0));
    Stage play = model.stage("play");
    Tally clashes = model.tally();
    command(play, red, blue, rules, clashes);
    command(play, blue, red, rules, clashes);

    model.observe("clashes", clashes);
    model.stopWhen(census -> census.count(redFlags) == 0 || census.count(blueFlags) == 0);
  }

  private static Species<Flag> flags(Blueprint model, String colour, Rules rules) {
    return model.species(
        colour + "-flag", Flag.class, origin -> new Flag(origin.dice().below(rules.period), 0));
  }

  private static Species<Attacker> attackers(Blueprint model, String colour) {
    return model.species(
        colour + "-attacker",
        Attacker.class,
        origin -> new Attacker(NO_POST, origin.dice().angle()));
  }

  private static void command(Stage play, Team team, Team other, Rules rules, Tally clashes) {
    Sight<Attacker> guards = play.sight(team.attackers, rules.vision).by(team.flags);
    play.each(team.flags, me -> muster(me, guards, team, rules));

    // A request, so that a flag with one free post does not get a dozen defenders.
    Request<Attacker, Flag, Enlist> enlist =
        play.request(team.attackers, team.flags, Enlist.class)
            .judge(
                Post.class,
                (flag, asked) -> {
                  if (flag.state().defenders >= rules.defenders) {
                    return Optional.empty();
                  }
                  flag.become(new Flag(flag.state().countdown, flag.state().defenders + 1));
                  return Optional.of(new Post(flag.id()));
                },
                (me, post) -> me.become(new Attacker(post.flag, me.state().heading)));
    Sight<Flag> ownFlags = play.sight(team.flags, rules.vision).by(team.attackers);
    Enemy<Attacker> attackers = Enemy.of(play, team, other.attackers, rules.vision, clashes);
    Enemy<Flag> flags = Enemy.of(play, team, other.flags, rules.vision, clashes);
    play.each(
        team.attackers,
        me -> {
          Optional<Neighbour<Attacker>> attacker = me.near(attackers.sight).nearest();
          Optional<Neighbour<Flag>> flag = me.near(flags.sight).nearest();
          Optional<? extends Neighbour<?>> enemy =
              distance(attacker) <= distance(flag)
                  ? strike(me, attackers, attacker, rules)
                  : strike(me, flags, flag, rules);
          if (!defend(me, ownFlags, enlist, rules)) {
            enemy.ifPresentOrElse(
                target -> Moves.towards(me, target, rules.speed), () -> roam(me, rules));
          }
        });
  }

  private static void muster(Agent<Flag> me, Sight<Attacker> guards, Team team, Rules rules) {
    int defenders = 0;
    for (Neighbour<Attacker> attacker : me.near(guards)) {
      defenders += attacker.state().post == me.id() ? 1 : 0;
    }
    if (me.state().countdown <= 0) {
      me.spawn(team.attackers, new Attacker(NO_POST, me.dice().angle()));
    }
    me.become(
        new Flag(
            me.state().countdown <= 0 ? rules.period - 1 : me.state().countdown - 1, defenders));
  }

  private static double distance(Optional<? extends Neighbour<?>> seen) {
    return seen.isPresent() ? seen.get().distance() : Double.POSITIVE_INFINITY;
  }

  private static <T extends Record> Optional<Neighbour<T>> strike(
      Agent<Attacker> me, Enemy<T> enemy, Optional<Neighbour<T>> nearest, Rules rules) {
    if (distance(nearest) <= rules.reach) {
      me.propose(enemy.clash, nearest.orElseThrow(), new Clash());
    }
    return nearest;
  }

  /**
   * Circles its flag and returns true, or else offers itself to a flag that is short of defenders.
   */
  private static boolean defend(
      Agent<Attacker> me,
      Sight<Flag> ownFlags,
      Request<Attacker, Flag, Enlist> enlist,
      Rules rules) {
    Optional<Neighbour<Flag>> vacancy = Optional.empty();
    for (Neighbour<Flag> flag : me.near(ownFlags)) {
      if (flag.id() == me.state().post) {
        circle(me, flag, rules);
        return true;
      }
      if (flag.state().defenders < rules.defenders && flag.distance() < distance(vacancy)) {
        vacancy = Optional.of(flag);
      }
    }
    vacancy.ifPresent(flag -> me.ask(enlist, flag, new Enlist()));
    return false;
  }

  /** A defender's heading is its bearing from the flag. */
  private static void circle(Agent<Attacker> me, Neighbour<Flag> flag, Rules rules) {
    double bearing = me.state().heading + rules.speed / rules.orbit;
    me.become(new Attacker(me.state().post, bearing % (2 * Math.PI)));
    Moves.by(
        me,
        flag.dx() + rules.orbit * StrictMath.cos(bearing),
        flag.dy() + rules.orbit * StrictMath.sin(bearing),
        rules.speed);
  }

  private static void roam(Agent<Attacker> me, Rules rules) {
    double heading = me.state().heading + 0.5 * (me.dice().uniform() - 0.5);
    double dx = rules.speed * StrictMath.cos(heading);
    double dy = rules.speed * StrictMath.sin(heading);
    boolean blocked =
        Moves.hitsSide(rules.world, me.x() + dx) || Moves.hitsEnd(rules.world, me.y() + dy);
    me.become(new Attacker(NO_POST, blocked ? me.dice().angle() : heading));
    me.moveBy(dx, dy);
  }
}
