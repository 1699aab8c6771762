package org.ghostgrid.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.LinkRow;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.formats.text.Numbers;

/**
 * The rows of {@code series.csv}, {@code peers.csv} and the links. No name or number in them needs
 * quotes.
 */
public final class OutputTables {
  private record Column(String name, Function<PeerStats, Object> value) {}

  private static final List<Column> PEER_COLUMNS =
      List.of(
          new Column("peer", PeerStats::peer),
          new Column("ownStep", PeerStats::ownStep),
          new Column("agents", PeerStats::agents),
          new Column("ghosts", PeerStats::ghosts),
          new Column("computeNs", PeerStats::computeNs),
          new Column("exchangeNs", PeerStats::exchangeNs),
          new Column("waitNs", PeerStats::waitNs),
          new Column("cpuNs", PeerStats::cpuNs),
          new Column("bytesSent", PeerStats::bytesSent),
          new Column("messagesSent", PeerStats::messagesSent),
          new Column("migrations", PeerStats::migrations),
          new Column("interactions", PeerStats::interactions),
          new Column("externalInteractions", PeerStats::externalInteractions),
          new Column("invalidStepInteractions", PeerStats::invalidStepInteractions),
          new Column("lostWrites", PeerStats::lostWrites),
          new Column("incoherentAnswers", PeerStats::incoherentAnswers),
          new Column("droppedMessages", PeerStats::droppedMessages),
          new Column("externalShare", OutputTables::externalShare));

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
    StringJoiner row = row("step");
    PEER_COLUMNS.forEach(column -> row.add(column.name));
    return row.toString();
  }

  static String peersRows(StepReport report) {
    StringBuilder rows = new StringBuilder();
    for (PeerStats stats : report.peers()) {
      StringJoiner row = row(Long.toString(report.step()));
      PEER_COLUMNS.forEach(column -> row.add(column.value.apply(stats).toString()));
      rows.append(row);
    }
    return rows.toString();
  }

  static void writeLinks(Iterator<LinkRow> links, Writer out) throws IOException {
    out.write("from,to,weight\n");
    while (links.hasNext()) {
      LinkRow link = links.next();
      out.write(link.from() + "," + link.to() + "," + Numbers.print(link.weight()) + "\n");
    }
  }

  private static String externalShare(PeerStats stats) {
    return Numbers.print((double) stats.externalInteractions() / Math.max(1, stats.interactions()));
  }

  private static StringJoiner row(String first) {
    return new StringJoiner(",", "", "\n").add(first);
  }
}
