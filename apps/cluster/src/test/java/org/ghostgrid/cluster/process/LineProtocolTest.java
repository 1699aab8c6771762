package org.ghostgrid.cluster.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineProtocolTest {
  @Test
  void aLongValueArrivesWhole() {
    List<String> words = List.of("trial", "1 2\n".repeat(300_000), "");
    List<List<String>> arrived = new ArrayList<>();
    LineProtocol.forEachLine(
        new ByteArrayInputStream(LineProtocol.encode(words)),
        line -> arrived.add(LineProtocol.decode(line)));
    assertThat(arrived).containsExactly(words);
  }

  @Test
  void whatWouldBeCutIsRefused() {
    assertThatThrownBy(() -> LineProtocol.encode(List.of("x".repeat(16 << 20))))
        .hasMessageContaining("over 16 MB");
  }
}
