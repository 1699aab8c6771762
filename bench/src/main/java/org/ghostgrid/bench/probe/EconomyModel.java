package org.ghostgrid.bench.probe;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.ghostgrid.model.Wiring;

/**
 * Five species in three networks. With so many records and rules, the JIT cannot fit the engine's
 * code to just one, as it can in the other probes.
 */
final class EconomyModel implements Model {
  record Budget(double savings, double spending) {}

  record Household(double appetite, Budget budget) {}

  record Firm(
      double productivity,
      double wage,
      double price,
      double output,
      double inventory,
      double revenue,
      double profit,
      double cash,
      double debt,
      int staff,
      int age,
      boolean solvent) {}

  record Bank(double rate, double loans, int defaults) {}

  enum Pricing {
    DISCOUNT,
    NORMAL,
    PREMIUM
  }

  record Shop(Pricing pricing, double stock) {}

  record Farm(double fertility, double harvest) {}

  @Override
  public void define(Blueprint model) {
    Species<Household> households =
        model.species(
            "household",
            Household.class,
            origin -> new Household(origin.dice().uniform(), new Budget(1, 0)));
    Species<Firm> firms =
        model.species(
            "firm",
            Firm.class,
            origin -> new Firm(1 + origin.dice().uniform(), 1, 1, 0, 0, 0, 0, 10, 0, 0, 0, true));
    Species<Bank> banks = model.species("bank", Bank.class, origin -> new Bank(0.02, 0, 0));
    Species<Shop> shops = model.species("shop", Shop.class, origin -> new Shop(Pricing.NORMAL, 2));
    Species<Farm> farms =
        model.species("farm", Farm.class, origin -> new Farm(origin.dice().uniform(), 1));
    Network<Household, Firm> jobs =
        model.network("jobs", households, firms).wire(me -> linkToSome(me, 5));
    Network<Firm, Bank> loans = model.network("loans", firms, banks).wire(me -> linkToSome(me, 3));
    Network<Shop, Farm> orders =
        model.network("orders", shops, farms).wire(me -> linkToSome(me, 9));

    Stage buy = model.stage("buy");
    Walk<Household, Firm> employers = buy.outgoing(jobs);
    Walk<Shop, Farm> suppliers = buy.outgoing(orders);
    buy.each(households, me -> me.become(spend(me.state(), me.links(employers))));
    buy.each(shops, me -> me.become(restock(me.state(), me.links(suppliers))));

    Stage make = model.stage("make");
    Walk<Firm, Household> staff = make.incoming(jobs);
    Walk<Firm, Bank> lenders = make.outgoing(loans);
    Walk<Farm, Shop> buyers = make.incoming(orders);
    make.each(firms, me -> me.become(produce(me.state(), me.links(staff), me.links(lenders))));
    make.each(farms, me -> me.become(grow(me.state(), me.links(buyers))));

    Stage lend = model.stage("lend");
    Walk<Bank, Firm> debtors = lend.incoming(loans);
    lend.each(banks, me -> me.become(review(me.state(), me.links(debtors))));

    Measure savings = model.sum(households, household -> household.budget.savings);
    Measure cash = model.sum(firms, Firm::cash);
    Measure lent = model.sum(banks, Bank::loans);
    Measure stock = model.sum(shops, Shop::stock);
    Measure harvest = model.sum(farms, Farm::harvest);
    model.observe(
        "assets",
        census ->
            savings.in(census)
                + cash.in(census)
                + lent.in(census)
                + stock.in(census)
                + harvest.in(census));
  }

  private static void linkToSome(Wiring<?> me, int most) {
    int count = 1 + me.dice().below(most);
    for (int k = 0; k < count; k++) {
      me.linkTo(me.dice().below((int) me.targets()), me.dice().uniform());
    }
  }

  private static Household spend(Household household, Iterable<Link<Firm>> employers) {
    double means = household.budget.savings;
    for (Link<Firm> job : employers) {
      means += job.weight() * job.state().wage;
    }
    double spending = household.appetite * means;
    return new Household(household.appetite, new Budget(means - spending, spending));
  }

  private static Shop restock(Shop shop, Iterable<Link<Farm>> suppliers) {
    double stock =
        shop.stock
            * switch (shop.pricing) {
              case DISCOUNT -> 0.3;
              case NORMAL -> 0.5;
              case PREMIUM -> 0.7;
            };
    for (Link<Farm> order : suppliers) {
      stock += order.weight() * order.state().harvest;
    }
    return new Shop(
        stock > 3 ? Pricing.DISCOUNT : stock < 1.5 ? Pricing.PREMIUM : Pricing.NORMAL, stock);
  }

  private static Firm produce(
      Firm firm, Iterable<Link<Household>> workers, Iterable<Link<Bank>> lenders) {
    int staff = 0;
    double hours = 0;
    double demand = 0;
    for (Link<Household> job : workers) {
      staff++;
      hours += job.weight();
      demand += job.state().budget.spending / 3;
    }
    double interest = 0;
    for (Link<Bank> loan : lenders) {
      interest += loan.weight() * loan.state().rate * firm.debt;
    }
    double output = firm.productivity * hours;
    double sold = Math.min(firm.inventory + output, demand / firm.price);
    double inventory = 0.5 * (firm.inventory + output - sold);
    double revenue = sold * firm.price;
    double profit = revenue - firm.wage * hours - interest;
    double balance = firm.cash - firm.debt + profit;
    return new Firm(
        firm.productivity,
        firm.wage * (profit > 0 ? 1.01 : 0.99),
        firm.price * (inventory > 1 ? 0.99 : 1.01),
        output,
        inventory,
        revenue,
        profit,
        Math.max(balance, 0),
        Math.max(-balance, 0),
        staff,
        firm.age + 1,
        balance > -5);
  }

  private static Farm grow(Farm farm, Iterable<Link<Shop>> buyers) {
    double wanted = 0;
    for (Link<Shop> order : buyers) {
      if (order.state().pricing != Pricing.DISCOUNT) {
        wanted += order.weight();
      }
    }
    return new Farm(farm.fertility, 0.8 * farm.harvest + 0.1 * farm.fertility * wanted);
  }

  private static Bank review(Bank bank, Iterable<Link<Firm>> debtors) {
    double loans = 0;
    int defaults = 0;
    for (Link<Firm> loan : debtors) {
      loans += loan.weight() * loan.state().debt;
      defaults += loan.state().solvent ? 0 : 1;
    }
    return new Bank(0.9 * bank.rate + 0.002 + 0.0001 * defaults, loans, defaults);
  }
}
