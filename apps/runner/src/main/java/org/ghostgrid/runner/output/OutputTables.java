package org.ghostgrid.runner.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.formats.text.Numbers;

/** The rows of {@code series.csv} and {@code peers.csv}. No name or number in them needs quotes. */
public final class OutputTables {
  private OutputTables() {}

  public static List<String> seriesColumns(Plan plan) {
    List<String> names = new ArrayList<>(List.of("step"));
    plan.species().forEach(species -> names.add(species.name()));
    plan.observations().forEach(observation -> names.add(observation.name()));
    return names;
  }

  static String seriesHeader(Plan plan) {
    return String.join(",", seriesColumns(plan)) + "\n";
  }

  static String seriesRow(StepReport report) {
    StringJoiner row = row(Long.toString(report.step()));
    report.counts().forEach(count -> row.add(count.toString()));
    report.observations().forEach(value -> row.add(Numbers.print(value)));
    return row.toString();
  }

  static String peersHeader() {
    StringJoiner row = row("step,peer,ownStep,agents,ghosts");
    Counter.OF_PEER.forEach(counter -> row.add(counter.label()));
    return row.add("externalShare").toString();
  }

  /** Those of a {@code peers.csv} that is carried on, which may be older than some. */
  static List<Counter> countersIn(String header) {
    List<String> names = List.of(header.strip().split(",", -1));
    return Counter.OF_PEER.stream()
        .filter(counter -> names.contains(counter.label()))
        .sorted(Comparator.comparingInt(counter -> names.indexOf(counter.label())))
        .toList();
  }

  static String peersRows(StepReport report, List<Counter> counters) {
    StringBuilder rows = new StringBuilder();
    for (PeerStats stats : report.peers()) {
      StringJoiner row = row(Long.toString(report.step()));
      for (long value :
          new long[] {stats.peer(), stats.ownStep(), stats.agents(), stats.ghosts()}) {
        row.add(Long.toString(value));
      }
      counters.forEach(counter -> row.add(Long.toString(stats.get(counter))));
      rows.append(row.add(externalShare(stats)));
    }
    return rows.toString();
  }

  private static String externalShare(PeerStats stats) {
    return Numbers.print(
        (double) stats.get(Counter.EXTERNAL_INTERACTIONS)
            / Math.max(1, stats.get(Counter.INTERACTIONS)));
  }

  private static StringJoiner row(String first) {
    return new StringJoiner(",", "", "\n").add(first);
  }
}
