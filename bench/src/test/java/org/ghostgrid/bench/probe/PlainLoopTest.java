package org.ghostgrid.bench.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.Simulation;
import org.ghostgrid.Simulation.FinalAgent;
import org.ghostgrid.Simulation.Result;
import org.ghostgrid.bench.probe.ConsensusModel.Voter;
import org.ghostgrid.bench.probe.DriftModel.Drifter;
import org.ghostgrid.bench.probe.EconomyModel.Farm;
import org.ghostgrid.bench.probe.EconomyModel.Firm;
import org.ghostgrid.bench.probe.EconomyModel.Household;
import org.ghostgrid.bench.probe.EconomyModel.Pricing;
import org.ghostgrid.bench.probe.EconomyModel.Shop;
import org.ghostgrid.bench.probe.LearnModel.Learner;
import org.ghostgrid.bench.probe.WealthModel.Wallet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainLoopTest {
  private static final int SIDE = 100;
  private static final int COUNT = SIDE * SIDE;
  private static final int STEPS = 20;

  @TempDir Path folder;

  @Test
  void heatGivesTheSameCells() {
    HeatLoop loop = new HeatLoop(SIDE);
    loop.cells = simulation(Workload.HEAT, 0).run().layer("heat");
    Result end = runBoth(Workload.HEAT, loop);

    assertThat(flat(loop.cells)).containsExactly(flat(end.layer("heat")), within(1e-12));
    assertThat(loop.total()).isCloseTo(end.series("total")[STEPS], within(1e-6));
  }

  @Test
  void lifeGivesTheSameCells() {
    LifeLoop loop = new LifeLoop(SIDE);
    loop.cells = whole(simulation(Workload.LIFE, 0).run().layer("life"));
    Result end = runBoth(Workload.LIFE, loop);

    assertThat(loop.cells).isDeepEqualTo(whole(end.layer("life")));
    assertThat(loop.total()).isPositive().isEqualTo(end.series("alive")[STEPS]);
  }

  @Test
  void driftAgesAndSpreadsAlike() {
    List<FinalAgent<Drifter>> before =
        simulation(Workload.DRIFT, 0).run().agents("walker", Drifter.class);
    DriftLoop loop = new DriftLoop(SIDE);
    Arrays.setAll(loop.x, i -> before.get(i).x());
    Arrays.setAll(loop.y, i -> before.get(i).y());
    Result end = runBoth(Workload.DRIFT, loop);
    List<FinalAgent<Drifter>> after = end.agents("walker", Drifter.class);

    assertThat(loop.total()).isEqualTo(end.series("age")[STEPS]);
    assertThat(meanSquare(i -> Math.IEEEremainder(loop.x[i] - before.get(i).x(), SIDE)))
        .isCloseTo(
            meanSquare(i -> Math.IEEEremainder(after.get(i).x() - before.get(i).x(), SIDE)),
            withinPercentage(8));
    assertThat(meanSquare(i -> Math.IEEEremainder(loop.y[i] - before.get(i).y(), SIDE)))
        .isCloseTo(
            meanSquare(i -> Math.IEEEremainder(after.get(i).y() - before.get(i).y(), SIDE)),
            withinPercentage(8));
  }

  @Test
  void consensusGivesTheSameOpinions() throws IOException {
    Result start = startWithLinks(Workload.CONSENSUS);
    ConsensusLoop loop = new ConsensusLoop(SIDE);
    loop.opinion = values(start, "voter", Voter.class, Voter::opinion);
    int[] friends = links(start, "friends", "voter", "voter").to;
    assertThat(friends).hasSameSizeAs(loop.to);
    Arrays.setAll(loop.to, k -> friends[k]);
    Result end = runBoth(Workload.CONSENSUS, loop);

    assertThat(loop.opinion)
        .containsExactly(values(end, "voter", Voter.class, Voter::opinion), within(1e-12));
    assertThat(loop.total()).isCloseTo(end.series("opinion")[STEPS], within(1e-6));
  }

  @Test
  void learnersLearnAlike() {
    LearnLoop loop = new LearnLoop(SIDE);
    Result end = runBoth(Workload.LEARN, loop);
    double[] ours =
        end.agents("learner", Learner.class).stream()
            .flatMapToDouble(agent -> agent.state().worth().stream())
            .toArray();

    assertThat(loop.total()).isCloseTo(end.series("surprise")[STEPS], withinPercentage(4));
    assertThat(Arrays.stream(loop.worth).sum())
        .isPositive()
        .isCloseTo(Arrays.stream(ours).sum(), withinPercentage(1));
    assertThat(Arrays.stream(loop.worth).filter(worth -> worth > 0).count())
        .isCloseTo(Arrays.stream(ours).filter(worth -> worth > 0).count(), withinPercentage(1));
  }

  @Test
  void wealthKeepsAndSpreadsCoinsAlike() {
    WealthLoop loop = new WealthLoop(SIDE);
    Result end = runBoth(Workload.WEALTH, loop);
    double held = end.series("coins")[STEPS];

    assertThat(loop.total() + loop.sent).isEqualTo(5 * COUNT);
    assertThat(held + end.counters().get("undeliveredMessages")).isEqualTo(5 * COUNT);
    assertThat(loop.total()).isCloseTo(held, withinPercentage(1));
    assertSpreadAlike(loop.coins, end);
  }

  @Test
  void tradeKeepsAndSpreadsCoinsAlike() {
    TradeLoop loop = new TradeLoop(SIDE);
    Result end = runBoth(Workload.TRADE, loop);

    assertThat(loop.total()).isEqualTo(5 * COUNT).isEqualTo(end.series("coins")[STEPS]);
    assertSpreadAlike(loop.coins, end);
  }

  @Test
  void economyGivesTheSameAssets() throws IOException {
    Result start = startWithLinks(Workload.ECONOMY);
    EconomyLoop loop =
        new EconomyLoop(
            values(start, "household", Household.class, Household::appetite),
            values(start, "firm", Firm.class, Firm::productivity),
            values(start, "farm", Farm.class, Farm::fertility),
            ids(start, "bank").length,
            links(start, "jobs", "household", "firm"),
            links(start, "loans", "firm", "bank"),
            links(start, "orders", "shop", "farm"));
    Result end = runBoth(Workload.ECONOMY, loop);

    assertThat(loop.total()).isCloseTo(end.series("assets")[STEPS], within(1e-6));
    // Or a branch of the rules could differ unseen.
    assertThat(end.agents("shop", Shop.class))
        .extracting(shop -> shop.state().pricing())
        .contains(Pricing.values());
    assertThat(end.agents("firm", Firm.class))
        .extracting(firm -> firm.state().solvent())
        .contains(true, false);

    // The loop that is timed draws its own start.
    PlainLoop timed = Workload.ECONOMY.loop(SIDE);
    IntStream.range(0, STEPS).forEach(step -> timed.step());
    assertThat(timed.total()).isCloseTo(loop.total(), withinPercentage(5));
  }

  private static Simulation simulation(Workload probe, int steps) {
    Simulation simulation =
        Simulation.of(probe.model()).world(0, 0, SIDE, SIDE).seed(1).steps(steps).threads(1);
    new TreeMap<>(probe.populations(SIDE)).forEach(simulation::population);
    return simulation.keepAgents().keepLayers();
  }

  private static Result runBoth(Workload probe, PlainLoop loop) {
    IntStream.range(0, STEPS).forEach(step -> loop.step());
    return simulation(probe, STEPS).run();
  }

  private Result startWithLinks(Workload probe) {
    return simulation(probe, 0)
        .set("output.agents", "final")
        .set("output.frames", "none")
        .outputTo(folder)
        .run();
  }

  private LinkTable links(Result start, String network, String from, String to) throws IOException {
    List<String[]> rows =
        Files.readAllLines(folder.resolve("links-" + network + ".csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    long[] sources = ids(start, from);
    long[] targets = ids(start, to);
    return new LinkTable(
        sources.length,
        rows.stream()
            .mapToInt(row -> Arrays.binarySearch(sources, Long.parseLong(row[0])))
            .toArray(),
        rows.stream()
            .mapToInt(row -> Arrays.binarySearch(targets, Long.parseLong(row[1])))
            .toArray(),
        rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray());
  }

  private static long[] ids(Result result, String species) {
    return result.agents(species, Record.class).stream().mapToLong(FinalAgent::id).toArray();
  }

  private static <S extends Record> double[] values(
      Result result, String species, Class<S> state, ToDoubleFunction<S> value) {
    return result.agents(species, state).stream()
        .map(FinalAgent::state)
        .mapToDouble(value)
        .toArray();
  }

  private static void assertSpreadAlike(int[] coins, Result end) {
    double[] ours = values(end, "person", Wallet.class, Wallet::coins);
    assertThat(meanSquare(i -> coins[i] - 5))
        .isGreaterThan(5)
        .isCloseTo(meanSquare(i -> ours[i] - 5), withinPercentage(8));
  }

  private static double meanSquare(IntToDoubleFunction value) {
    return IntStream.range(0, COUNT).mapToDouble(value).map(v -> v * v).sum() / COUNT;
  }

  private static double[] flat(double[][] cells) {
    return Stream.of(cells).flatMapToDouble(Arrays::stream).toArray();
  }

  private static int[][] whole(double[][] cells) {
    return Stream.of(cells)
        .map(row -> Arrays.stream(row).mapToInt(cell -> (int) cell).toArray())
        .toArray(int[][]::new);
  }
}
