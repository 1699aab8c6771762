package org.ghostgrid.models;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Events;
import org.ghostgrid.model.Founder;
import org.ghostgrid.model.Global;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;

/** An SEIR epidemic in households, schools, workplaces and the community. A step is a day. */
public final class Epidemic implements Model {
  /** Where a person stands with the disease. */
  public enum Health {
    SUSCEPTIBLE,
    EXPOSED,
    ILL,
    RECOVERED
  }

  /** Where a case was caught. */
  public enum Setting {
    HOUSEHOLD,
    SCHOOL,
    WORKPLACE,
    COMMUNITY,
    ABROAD
  }

  /** A person, with the days left of being exposed or ill. */
  public record Person(int age, Health health, int daysLeft, boolean vaccinated) {
    Person with(Health next, int days) {
      return new Person(age, next, days, vaccinated);
    }

    Person withVaccine() {
      return new Person(age, health, daysLeft, true);
    }

    boolean isInfected() {
      return health == Health.EXPOSED || health == Health.ILL;
    }

    /** One that a file gave no days is at the start of its state. */
    Person dayLater(int latency, int illness) {
      int days = daysLeft > 0 ? daysLeft : health == Health.ILL ? illness : latency;
      if (days > 1) {
        return with(health, days - 1);
      }
      return health == Health.EXPOSED ? with(Health.ILL, illness) : with(Health.RECOVERED, 0);
    }
  }

  /** A household, a school or a workplace. */
  public record Place() {}

  /** How many of one band of ages a person of another meets in a day. Bands include both ends. */
  public record Mixing(int from, int to, int otherFrom, int otherTo, double contacts) {}

  /** Who passed the disease on, which is -1 abroad, and where. */
  public record Infection(long by, Setting setting) {}

  /** What the authorities have decided. */
  public record Policy(boolean schoolsClosed) {}

  private static final int LIFESPAN = 85;

  @Override
  public String description() {
    return "An SEIR epidemic with ages, households, schools and work, vaccines and school closures";
  }

  @Override
  public void define(Blueprint model) {
    int latency = model.integer("latency", 3, "Days from being infected to being ill");
    int illness = model.integer("illness", 5, "Days that one is ill and infects others");
    double chance = model.number("transmission", 0.03, "Chance that a contact passes it on");
    double efficacy =
        model.number("efficacy", 0.8, "Part of that chance that a vaccine takes away");
    model.require(latency >= 1 && illness >= 1, "latency and illness must be at least 1");
    model.require(chance >= 0 && chance <= 1, "transmission must be from 0 to 1");

    Species<Person> people =
        model.species(
            "person", Person.class, one -> new Person(ageOf(one), Health.SUSCEPTIBLE, 0, false));
    Global<Policy> policy = watch(model, people);

    Events<Infection> infections = model.events("infections", Infection.class);
    BiConsumer<Agent<Person>, Infection> infect =
        (me, how) -> {
          me.become(me.state().with(Health.EXPOSED, latency));
          me.log(infections, how);
        };
    Stage meet = model.stage("meet");
    Contacts contacts =
        new Contacts(
            model,
            meet,
            people,
            chance,
            (me, how) -> {
              Person person = me.state();
              if (person.health == Health.SUSCEPTIBLE
                  && !(person.vaccinated && me.dice().chance(efficacy))) {
                infect.accept(me, how);
              }
            });
    Consumer<Agent<Person>> atHome = contacts.at(Setting.HOUSEHOLD, 4, 0, Integer.MAX_VALUE, 1);
    Consumer<Agent<Person>> atSchool = contacts.at(Setting.SCHOOL, 10, 5, 19, 1);
    Consumer<Agent<Person>> atWork = contacts.at(Setting.WORKPLACE, 5, 19, 65, 50);
    Consumer<Agent<Person>> outside = contacts.byAge(model.table("mixing", Mixing.class));
    Consumer<Agent<Person>> spread = atHome.andThen(atWork).andThen(outside);
    meet.each(
        people,
        me -> {
          if (me.state().health == Health.ILL) {
            spread.accept(me);
            if (!policy.in(me.census()).schoolsClosed) {
              atSchool.accept(me);
            }
          }
          if (me.state().isInfected()) {
            me.become(me.state().dayLater(latency, illness));
          }
        });

    importAndVaccinate(model, people, infect);
  }

  private static void importAndVaccinate(
      Blueprint model, Species<Person> people, BiConsumer<Agent<Person>, Infection> infect) {
    int imports = model.integer("imports", 5, "Cases that arrive each week");
    int doses = model.integer("doses", 100, "People who are vaccinated each day");
    model.require(imports >= 0 && doses >= 0, "imports and doses must not be negative");
    model
        .stage("import")
        .every(7)
        .choose(people, one -> one.health == Health.SUSCEPTIBLE, imports, one -> 0)
        .each(people, me -> infect.accept(me, new Infection(-1, Setting.ABROAD)));
    model
        .stage("vaccinate")
        .choose(people, one -> !one.vaccinated, doses, Person::age)
        .each(people, me -> me.become(me.state().withVaccine()));
  }

  /** Declares what is drawn and counted, and the policy that follows from it. */
  private static Global<Policy> watch(Blueprint model, Species<Person> people) {
    double alarm = model.number("alarm", 0.02, "Schools close while more than this part are ill");
    people
        .colour(0xd55e00, "exposed or ill", Person::isInfected)
        .colour(0x0072b2, "recovered", one -> one.health == Health.RECOVERED)
        .colour(0x009e73, "vaccinated", Person::vaccinated)
        .colour(0xb0b7c0, "susceptible", one -> true);
    Map<Health, Measure> counts = new EnumMap<>(Health.class);
    for (Health health : Health.values()) {
      counts.put(health, model.sum(people, one -> one.health == health ? 1 : 0));
    }
    counts.forEach((health, count) -> model.observe(nameOf(health), count));
    model.observe("vaccinated", model.sum(people, one -> one.vaccinated ? 1 : 0));
    Measure ill = Objects.requireNonNull(counts.get(Health.ILL));
    Global<Policy> policy =
        model.global(
            Policy.class,
            new Policy(false),
            (old, census) -> new Policy(ill.in(census) > alarm * census.count(people)));
    model.observe("schools-closed", census -> policy.in(census).schoolsClosed ? 1 : 0);
    return policy;
  }

  /** As many are of each age as of any other. */
  private static int ageOf(Founder one) {
    return (int) (one.shuffledRank() * LIFESPAN / one.count());
  }

  private static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Declares the ways in which the ill meet others. Only contacts that would infect are made. */
  private record Contacts(
      Blueprint model,
      Stage stage,
      Species<Person> people,
      double chance,
      BiConsumer<Agent<Person>, Infection> expose) {
    /** Those of some ages belong to one of a few nearby places, and meet its members at random. */
    Consumer<Agent<Person>> at(
        Setting setting, double usual, int youngest, int tooOld, int choices) {
      String name = nameOf(setting);
      double daily = model.number(name + "-contacts", usual, "Contacts a day in one's " + name);
      model.require(daily >= 0 && daily <= 1000, name + "-contacts must be from 0 to 1,000");
      Species<Place> places = model.species(name, Place.class, one -> new Place()).colour(0x4d4a45);
      Network<Person, Place> members = model.network(name, people, places);
      members.wire(
          one -> {
            int age = one.state().age;
            if (one.targets() > 0 && age >= youngest && age < tooOld) {
              long local = one.rank() * one.targets() / one.count();
              one.linkTo((local + one.dice().below(choices)) % one.targets(), 1);
            }
          });
      Walk<Person, Place> own = stage.outgoing(members);
      Walk<Place, Person> present = stage.incoming(members);
      Request<Place, Person, Infection> pass =
          stage.request(places, people, Infection.class).handle(expose);
      Request<Person, Place, Infection> bring = stage.request(people, places, Infection.class);
      bring.handle(
          (place, how) -> {
            List<Link<Person>> all = place.links(present);
            place.ask(pass, all.get(place.dice().below(all.size())), how);
          });
      return me -> {
        for (Link<Place> place : me.links(own)) {
          for (int left = infectious(me, daily); left > 0; left--) {
            me.ask(bring, place, new Infection(me.id(), setting));
          }
        }
      };
    }

    /** Everybody meets anybody, by their bands of age. */
    Consumer<Agent<Person>> byAge(List<Mixing> table) {
      model.require(
          table.stream().allMatch(row -> row.contacts >= 0 && row.contacts <= 1000),
          "the contacts of the table mixing must be from 0 to 1,000");
      Request<Person, Person, Infection> pass =
          stage.request(people, people, Infection.class).handle(expose);
      Map<List<Integer>, Pool<Person>> byBand = new HashMap<>();
      List<Pool<Person>> met =
          table.stream()
              .map(
                  row ->
                      byBand.computeIfAbsent(
                          List.of(row.otherFrom, row.otherTo),
                          band ->
                              stage.pool(
                                  people,
                                  one -> one.age >= row.otherFrom && one.age <= row.otherTo)))
              .toList();
      return me -> {
        for (int k = 0; k < table.size(); k++) {
          Mixing row = table.get(k);
          boolean applies = me.state().age >= row.from && me.state().age <= row.to;
          for (int left = applies ? infectious(me, row.contacts) : 0; left > 0; left--) {
            me.askAny(pass, met.get(k), new Infection(me.id(), Setting.COMMUNITY));
          }
        }
      };
    }

    /** Rounded at random, which keeps the mean. */
    private int infectious(Agent<Person> me, double contacts) {
      return (int) (contacts * chance + me.dice().uniform());
    }
  }
}
