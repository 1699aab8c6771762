package org.ghostgrid.runner.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TunnelAdviceTest {
  @Test
  void aRunOnTheUsersOwnMachineNeedsNone() {
    assertThat(TunnelAdvice.advice(8000, Map.of(), () -> "laptop")).isEmpty();
  }

  @Test
  void aJobIsReachedThroughItsFrontEnd() {
    assertThat(
            TunnelAdvice.advice(
                8000, Map.of("SLURM_JOB_ID", "1", "SLURM_SUBMIT_HOST", "login1"), () -> "n07"))
        .hasValueSatisfying(
            line -> assertThat(line).endsWith("ssh -N -L 8000:127.0.0.1:8000 -J login1 n07"));
  }

  @Test
  void onlyAHostsNameGetsIntoTheCommand() {
    assertThat(TunnelAdvice.advice(8000, Map.of("OAR_JOB_ID", "1"), () -> "two words"))
        .hasValueSatisfying(line -> assertThat(line).endsWith("-J FRONTEND HOST"));
  }
}
