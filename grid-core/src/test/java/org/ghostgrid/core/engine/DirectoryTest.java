package org.ghostgrid.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ghostgrid.core.message.OwnerDirectory;
import org.junit.jupiter.api.Test;

class DirectoryTest {
  @Test
  void namesTheLatestClaimantThatHasNotWithdrawn() {
    SplittableRandom random = new SplittableRandom(1);
    OwnerDirectory directory = new OwnerDirectory();
    List<Integer> claimants = new ArrayList<>();
    for (int word = 0; word < 2000; word++) {
      int peer = random.nextInt(4);
      if (claimants.remove(Integer.valueOf(peer))) {
        directory.withdraw(7, peer);
      } else {
        claimants.add(peer);
        directory.claim(7, peer);
      }
      assertThat(directory.ownerOf(7))
          .isEqualTo(
              claimants.isEmpty() ? OwnerDirectory.NOBODY : claimants.get(claimants.size() - 1));
      assertThat(directory.ownerOf(8)).isEqualTo(OwnerDirectory.NOBODY);
    }
  }
}
