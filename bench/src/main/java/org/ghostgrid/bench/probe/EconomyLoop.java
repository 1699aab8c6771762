package org.ghostgrid.bench.probe;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.ghostgrid.bench.Scenario;

/**
 * {@link EconomyModel} on an array for each component. No stage reads through a link what it
 * writes, so all change in place.
 */
final class EconomyLoop implements PlainLoop {
  private static final byte DISCOUNT = 0;
  private static final byte NORMAL = 1;
  private static final byte PREMIUM = 2;
  private static final double[] UNSOLD = {0.3, 0.5, 0.7};

  private final LinkTable employers;
  private final LinkTable workers;
  private final LinkTable lenders;
  private final LinkTable debtors;
  private final LinkTable suppliers;
  private final LinkTable buyers;

  private final double[] appetite;
  private final double[] savings;
  private final double[] spending;

  private final double[] productivity;
  private final double[] wage;
  private final double[] price;
  private final double[] output;
  private final double[] inventory;
  private final double[] revenue;
  private final double[] profit;
  private final double[] cash;
  private final double[] debt;
  private final int[] staff;
  private final int[] age;
  private final boolean[] solvent;

  private final double[] rate;
  private final double[] loans;
  private final int[] defaults;

  private final byte[] pricing;
  private final double[] stock;

  private final double[] fertility;
  private final double[] harvest;

  private double total;

  /** Takes all that the model draws by lot. */
  EconomyLoop(
      double[] appetite,
      double[] productivity,
      double[] fertility,
      int banks,
      LinkTable employers,
      LinkTable lenders,
      LinkTable suppliers) {
    int firms = productivity.length;
    this.appetite = appetite;
    this.productivity = productivity;
    this.fertility = fertility;
    this.employers = employers;
    this.lenders = lenders;
    this.suppliers = suppliers;
    workers = employers.reversed(firms);
    debtors = lenders.reversed(banks);
    buyers = suppliers.reversed(fertility.length);
    savings = filled(appetite.length, 1);
    spending = new double[appetite.length];
    wage = filled(firms, 1);
    price = filled(firms, 1);
    cash = filled(firms, 10);
    output = new double[firms];
    inventory = new double[firms];
    revenue = new double[firms];
    profit = new double[firms];
    debt = new double[firms];
    staff = new int[firms];
    age = new int[firms];
    solvent = new boolean[firms];
    rate = filled(banks, 0.02);
    loans = new double[banks];
    defaults = new int[banks];
    stock = filled(suppliers.sources(), 2);
    pricing = new byte[stock.length];
    harvest = filled(fertility.length, 1);
    Arrays.fill(pricing, NORMAL);
  }

  static EconomyLoop random(int side) {
    SplittableRandom random = new SplittableRandom(Scenario.SEED);
    Map<String, Integer> counts = Workload.ECONOMY.populations(side);
    int households = counts.getOrDefault("household", 0);
    int firms = counts.getOrDefault("firm", 0);
    int banks = counts.getOrDefault("bank", 0);
    int shops = counts.getOrDefault("shop", 0);
    int farms = counts.getOrDefault("farm", 0);
    return new EconomyLoop(
        random.doubles(households).toArray(),
        random.doubles(firms, 1, 2).toArray(),
        random.doubles(farms).toArray(),
        banks,
        LinkTable.random(households, firms, 5, random),
        LinkTable.random(firms, banks, 3, random),
        LinkTable.random(shops, farms, 9, random));
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  @Override
  public void step() {
    total = spend() + restock() + produce() + grow() + review();
  }

  private double spend() {
    double sum = 0;
    for (int i = 0; i < savings.length; i++) {
      double means = savings[i];
      for (int k = employers.first[i]; k < employers.first[i + 1]; k++) {
        means += employers.weight[k] * wage[employers.to[k]];
      }
      spending[i] = appetite[i] * means;
      savings[i] = means - spending[i];
      sum += savings[i];
    }
    return sum;
  }

  private double restock() {
    double sum = 0;
    for (int i = 0; i < stock.length; i++) {
      double held = stock[i] * UNSOLD[pricing[i]];
      for (int k = suppliers.first[i]; k < suppliers.first[i + 1]; k++) {
        held += suppliers.weight[k] * harvest[suppliers.to[k]];
      }
      pricing[i] = held > 3 ? DISCOUNT : held < 1.5 ? PREMIUM : NORMAL;
      stock[i] = held;
      sum += held;
    }
    return sum;
  }

  private double produce() {
    double sum = 0;
    for (int i = 0; i < cash.length; i++) {
      double hours = 0;
      double demand = 0;
      for (int k = workers.first[i]; k < workers.first[i + 1]; k++) {
        hours += workers.weight[k];
        demand += spending[workers.to[k]] / 3;
      }
      double interest = 0;
      for (int k = lenders.first[i]; k < lenders.first[i + 1]; k++) {
        interest += lenders.weight[k] * rate[lenders.to[k]] * debt[i];
      }
      output[i] = productivity[i] * hours;
      double sold = Math.min(inventory[i] + output[i], demand / price[i]);
      inventory[i] = 0.5 * (inventory[i] + output[i] - sold);
      revenue[i] = sold * price[i];
      profit[i] = revenue[i] - wage[i] * hours - interest;
      double balance = cash[i] - debt[i] + profit[i];
      wage[i] *= profit[i] > 0 ? 1.01 : 0.99;
      price[i] *= inventory[i] > 1 ? 0.99 : 1.01;
      cash[i] = Math.max(balance, 0);
      debt[i] = Math.max(-balance, 0);
      staff[i] = workers.first[i + 1] - workers.first[i];
      age[i]++;
      solvent[i] = balance > -5;
      sum += cash[i];
    }
    return sum;
  }

  private double grow() {
    double sum = 0;
    for (int i = 0; i < harvest.length; i++) {
      double wanted = 0;
      for (int k = buyers.first[i]; k < buyers.first[i + 1]; k++) {
        if (pricing[buyers.to[k]] != DISCOUNT) {
          wanted += buyers.weight[k];
        }
      }
      harvest[i] = 0.8 * harvest[i] + 0.1 * fertility[i] * wanted;
      sum += harvest[i];
    }
    return sum;
  }

  private double review() {
    double sum = 0;
    for (int i = 0; i < rate.length; i++) {
      double lent = 0;
      int failed = 0;
      for (int k = debtors.first[i]; k < debtors.first[i + 1]; k++) {
        lent += debtors.weight[k] * debt[debtors.to[k]];
        failed += solvent[debtors.to[k]] ? 0 : 1;
      }
      rate[i] = 0.9 * rate[i] + 0.002 + 0.0001 * failed;
      loans[i] = lent;
      defaults[i] = failed;
      sum += lent;
    }
    return sum;
  }

  @Override
  public double total() {
    return total;
  }
}
