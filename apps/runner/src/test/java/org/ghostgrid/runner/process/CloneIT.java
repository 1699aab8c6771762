package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostgrid.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What has been committed is enough: a fresh clone builds itself, and runs the main job. */
@Tag("cluster")
class CloneIT {
  @TempDir Path folder;

  @Test
  void theMainJobRunsFromAnotherFolderThroughALink() throws Exception {
    assumeTrue(Files.exists(Outsider.CHECKOUT.resolve(".git")), "needs a git checkout");
    Path config = folder.resolve("a clone/config/flocking.properties");
    try (Outsider user = new Outsider(folder)) {
      Child shell =
          user.run(
              """
              git clone -q "file://$CHECKOUT" 'a clone'
              ln -s '../a clone/ghostgrid' bin/ghostgrid
              ghostgrid run 'a clone/config/flocking.properties' --steps 20 --out o
              """);
      assertThat(shell.digest()).isEqualTo(Simulation.of(config).steps(20).peers(1).run().digest());
      assertThat(shell.err()).contains("ghostgrid: building");
      assertThat(user.run("git -C 'a clone' status --porcelain").out()).isEmpty();
      assertThat(folder.resolve("a clone/target")).as("the script makes no archive").doesNotExist();
      assertThat(user.repository().resolve("org/ghostgrid")).doesNotExist();
    }
  }
}
