package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LooseClockIT {
  @TempDir Path folder;

  @Test
  void separatePeersWithNoClockLoseNobodyAndLogSideBySide() throws Exception {
    try (Lab lab = new Lab(folder)) {
      lab.config(
          """
          model = gossip
          world = 0 0 40 40
          steps = 30
          clock = none
          distribution = agents
          output.agents = final
          output.log = true
          peer.0.population.walker = 50
          peer.1.population.walker = 100
          peer.2.population.walker = 150
          """,
          3);
      Child early = lab.peer(2, "--out o");
      Lab.await("a log before peer 0 starts", () -> Files.exists(folder.resolve("o/peer-2.log")));
      List<Child> peers = List.of(lab.peer(0, "--out o"), lab.peer(1, "--out o"), early);

      String digest = early.digest();
      for (int peer = 0; peer < peers.size(); peer++) {
        assertThat(peers.get(peer).digest()).isEqualTo(digest);
        assertThat(folder.resolve("o/peer-" + peer + ".log"))
            .content()
            .contains("step 1/30", digest);
      }
      assertThat(Files.readAllLines(folder.resolve("o/agents.csv")))
          .map(row -> row.substring(0, row.indexOf(',')))
          .hasSize(301)
          .doesNotHaveDuplicates();
      assertThat(folder.resolve("o/peers.csv"))
          .content()
          .contains("\n30,0,30,50,", "\n30,2,30,150,");
    }
  }
}
