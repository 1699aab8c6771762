package org.ghostgrid.cluster.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryLimitTest {
  @TempDir Path mount;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0::/slurm/job/step/task | 300
      0::/slurm/other | 900
      0::/ | 9223372036854775807
      4:cpu,memory:/job/task | 200
      4:memory:/ | 9223372036854775807
      3:cpuset:/slurm/job | 9223372036854775807
      """)
  void theLeastLimitUpTheTreeCounts(String membership, long bytes) throws IOException {
    write("slurm/memory.max", "900");
    write("slurm/job/memory.max", "300");
    write("slurm/job/step/memory.max", "500");
    write("slurm/job/step/task/memory.max", "max");
    write("memory/memory.limit_in_bytes", "9223372036854771712");
    write("memory/job/memory.limit_in_bytes", "200");
    assertThat(MemoryLimit.bytes(write("own", "1:name=systemd:/slurm\n" + membership), mount))
        .isEqualTo(bytes);
  }

  private Path write(String name, String line) throws IOException {
    Files.createDirectories(mount.resolve(name).getParent());
    return Files.writeString(mount.resolve(name), line + "\n");
  }
}
