package org.ghostgrid.core.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.model.IntCell;
import org.junit.jupiter.api.Test;

class NearestLinkerTest {
  @Test
  void smallTilesGiveTheLinksOfOne() {
    for (int seed = 0; seed < 24; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Space space = new Space(new Rect(-5, 0, 95, 40), random.nextBoolean(), random.nextBoolean());
      // On a lattice many are equally near, or in one place, or on the edge of a tile.
      List<AgentRow> given =
          IntStream.range(0, 300)
              .mapToObj(
                  id ->
                      new AgentRow(
                          0,
                          id,
                          random.nextInt(20) * 5 - 5,
                          random.nextInt(4) * 10,
                          new IntCell(0)))
              .toList();
      List<Population> scattered =
          List.of(
              new Population(0, 200, space.bounds()), new Population(0, 400, new Rect(0, 0, 2, 2)));
      RankedIds agents =
          new RankedIds(new InitialState(GivenAgents.of(given), scattered, Map.of()), 0);
      List<NearestFinder.Query> queries = new ArrayList<>();
      agents.forEach(
          space.bounds(),
          space,
          seed,
          (id, x, y, z) ->
              queries.add(
                  new NearestFinder.Query(
                      id, x, y, z, id % 200 == 0 ? 1000 : random.nextInt(1, 9), 1)));
      List<String> whole = links(space, seed, agents, 1000, queries);
      assertThat(whole)
          .hasSize(queries.stream().mapToInt(query -> Math.min(899, query.count())).sum());
      assertThat(links(space, seed, agents, 10 + 10L * seed, queries))
          .as("seed %d", seed)
          .isEqualTo(whole);
    }
  }

  private static List<String> links(
      Space space, long seed, RankedIds agents, long perTile, List<NearestFinder.Query> queries) {
    List<String> links = new ArrayList<>();
    try (Workers workers = new Workers("test", 2)) {
      new NearestLinker(
              space,
              seed,
              agents,
              perTile,
              workers,
              (from, to, weight) -> links.add(from + ">" + to))
          .link(queries);
    }
    return links.stream().sorted().toList();
  }
}
