package org.ghostgrid.core.measure;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.decide.BlockScan;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.Statistic;
import org.ghostgrid.core.plan.ValuesPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.model.Grouping;

/** Takes the measures of all that a model declared as values. All peers call it together. */
public final class ValueMeasurer {
  private static final Topic SHARES = Topic.of(Topic.Kind.VALUES);
  private static final SampleSort.Range UNSORTED = new SampleSort.Range(SortedCounts.NONE, 0, 0);

  /**
   * What peer 0 learns. The others get it empty.
   *
   * @param statistics by slot
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Measured(double[] statistics, Map<HistogramPlan, long[]> histograms) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Source(
      SpeciesStore store, BlockScan grouping, BlockScan value, GroupMeasures[] groups) {}

  private final AgentExecutor executor;
  private final Messenger messenger;
  private final List<Source> sources;
  private final List<GroupMeasures> groups;
  private final List<GroupMeasures> ordered;

  public ValueMeasurer(AgentExecutor executor, Messenger messenger) {
    this.executor = executor;
    this.messenger = messenger;
    sources = executor.plan().values().stream().map(this::sourceOf).toList();
    groups = sources.stream().flatMap(source -> Stream.of(source.groups)).toList();
    ordered = groups.stream().filter(group -> group.orders).toList();
  }

  private Source sourceOf(ValuesPlan values) {
    Map<Integer, List<Statistic>> statistics =
        values.statistics().stream().collect(Collectors.groupingBy(Statistic::group));
    Map<Integer, List<HistogramPlan>> histograms =
        values.histograms().stream().collect(Collectors.groupingBy(HistogramPlan::group));
    GroupMeasures[] all = new GroupMeasures[values.groups()];
    Arrays.setAll(
        all,
        group ->
            new GroupMeasures(
                statistics.getOrDefault(group, List.of()),
                histograms.getOrDefault(group, List.of()),
                executor.workers().count()));
    SpeciesStore store = executor.store(values.species());
    return new Source(
        store,
        new BlockScan(store, values.grouping(), Grouping.class),
        new BlockScan(store, values.value(), ToDoubleFunction.class),
        all);
  }

  public Measured take(long step) {
    Measured measured =
        new Measured(new double[executor.plan().statistics()], new LinkedHashMap<>());
    if (sources.isEmpty()) {
      return measured;
    }
    Workers workers = executor.workers();
    for (Source source : sources) {
      BlockScan.forBlocks(
          executor,
          source.store,
          BlockScan.GRAIN,
          (worker, from, to) -> runBlocks(source, worker, from, to, step));
    }
    workers.run(
        ordered.size() * workers.count(),
        (worker, part) -> ordered.get(part % ordered.size()).parts[part / ordered.size()].sort());
    List<SortedCounts> own = ordered.stream().map(GroupMeasures::sorted).toList();
    messenger.meter().exchanging(() -> share(own, measured));
    return measured;
  }

  private static void runBlocks(Source source, int worker, int from, int to, long step) {
    double[] groups = new double[BlockScan.SIZE];
    double[] values = new double[BlockScan.SIZE];
    for (int block = from; block < to; block++) {
      if (!BlockScan.begin(source.store, block, groups)) {
        continue;
      }
      source.grouping.run(block, groups, step);
      for (int k = 0; k < BlockScan.SIZE; k++) {
        if (groups[k] >= source.groups.length) {
          throw new RunFailure(
              RunFailure.Blame.MODEL,
              "in step %s, the model put a %s in group %s of values() that has only groups 0 to %s"
                  .formatted(
                      step,
                      source.store.species().name(),
                      (int) groups[k],
                      source.groups.length - 1));
        }
        values[k] = groups[k] >= 0 ? 0 : Double.NaN;
      }
      source.value.run(block, values, step);
      GroupMeasures.Part first = source.groups[0].parts[worker];
      for (int k = 0; k < BlockScan.SIZE; k++) {
        (source.groups.length == 1 || !(groups[k] > 0)
                ? first
                : source.groups[(int) groups[k]].parts[worker])
            .add(values[k]);
      }
    }
  }

  private void share(List<SortedCounts> own, Measured measured) {
    Iterator<SampleSort.Range> ranges =
        (own.isEmpty() ? List.<SampleSort.Range>of() : new SampleSort(messenger).sort(own))
            .iterator();
    List<GroupMeasures.Share> shares =
        groups.stream()
            .map(group -> group.new Share(group.orders ? ranges.next() : UNSORTED))
            .toList();
    messenger
        .takeFromChildren(SHARES)
        .forEach(packet -> shares.forEach(share -> share.add(packet.body())));
    messenger.sendUp(SHARES, false, out -> shares.forEach(share -> share.write(out)));
    if (messenger.self() == 0) {
      shares.forEach(share -> share.report(measured.statistics, measured.histograms::put));
    }
  }
}
