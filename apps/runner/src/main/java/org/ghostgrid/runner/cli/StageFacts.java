package org.ghostgrid.runner.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.RequestPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.plan.TurnsPlan;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.Modes;
import org.ghostgrid.runner.config.TurnsEstimate;

/** What {@code check} says of each stage: whether it runs in parallel, and at what cost. */
final class StageFacts {
  private static final String PARALLEL = "all threads and peers";

  private StageFacts() {}

  static AlignedTable of(Config config) {
    AlignedTable table = new AlignedTable();
    table.add("stage", "acts", "runs on", "margin", "memory");
    config.plan().stages().stream()
        .filter(stage -> !stage.deliversMessages())
        .sorted(Comparator.comparing(stage -> !stage.isSetup()))
        .forEach(
            stage ->
                config.memory().turns().stream()
                    .filter(estimate -> estimate.turns().stage().equals(stage))
                    .findFirst()
                    .ifPresentOrElse(
                        estimate -> addTurns(table, estimate),
                        () -> addAtOnce(table, stage, config.settings().modes())));
    return table;
  }

  private static String nameOf(StagePlan stage) {
    return stage.name() + (stage.isSetup() ? " (setup)" : "");
  }

  private static void addAtOnce(AlignedTable table, StagePlan stage, Modes modes) {
    boolean blocks =
        modes.writes() == Modes.Writes.BLOCKING
            && stage.interactions().stream().anyMatch(RequestPlan.class::isInstance);
    table.add(nameOf(stage), "at once", blocks ? "one thread of each peer" : PARALLEL);
  }

  private static void addTurns(AlignedTable table, TurnsEstimate estimate) {
    TurnsPlan turns = estimate.turns();
    String acts =
        turns.isBounded()
            ? "in turns within " + Numbers.print(turns.reach())
            : turns.isTimed() ? "in turns by time" : "in turns with no reach";
    String threads = turns.isBounded() ? "all threads" : "one thread";
    table.add(
        nameOf(turns.stage()),
        acts,
        estimate.isWhole()
            ? threads + ", repeated by every peer"
            : turns.isBounded() ? PARALLEL : threads,
        marginOf(estimate),
        Wording.size(estimate.bytes()));
  }

  private static String marginOf(TurnsEstimate estimate) {
    if (estimate.isWhole()) {
      return Stream.concat(
              estimate.turns().touched().stream().map(SpeciesPlan::name),
              estimate.turns().networks().stream().map(NetworkPlan::name))
          .collect(Collectors.joining(", ", "all of ", ""));
    }
    return estimate.peers().size() == 1
        ? "none"
        : "about %s, sent %s"
            .formatted(
                Numbers.print(new BigDecimal(estimate.margin(), new MathContext(3)).doubleValue()),
                estimate.parts() == 1 ? "once" : estimate.parts() + " times");
  }
}
