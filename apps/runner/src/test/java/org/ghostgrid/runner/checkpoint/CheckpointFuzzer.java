package org.ghostgrid.runner.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.checkpoint.SavedState;
import org.ghostgrid.core.checkpoint.StateRestorer;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.Counters;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.formats.text.Wording;
import org.junit.jupiter.api.Timeout;

/**
 * Any bytes, as a manifest or as a part, are read or clearly refused. The first byte says which.
 * The checksums are put right first, or the search would never get past them.
 */
class CheckpointFuzzer {
  private static final int HEAD_BYTES = 52;
  private static final int LENGTH_AT = 40;
  private static final Plan PLAN =
      Plan.of(
          new Hamlet(),
          new Space(new Rect(0, 0, 40, 20), true, true).withDepth(10, true),
          Map.of());
  private static final Workers WORKERS = new Workers("fuzz", 1);

  @FuzzTest(maxDuration = "20s")
  @Timeout(10)
  void fuzz(byte[] data) {
    outcomeOf(data);
  }

  /** "read", or the refusal. */
  static String outcomeOf(byte[] data) {
    if (data.length == 0) {
      return "empty";
    }
    byte[] rest = Arrays.copyOfRange(data, 1, data.length);
    try {
      return data[0] % 2 == 0 ? asManifest(rest) : asPart(withChecksums(rest));
    } catch (DamagedCheckpoint | RunFailure refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      return refusal.getMessage();
    }
  }

  private static String asManifest(byte[] text) throws DamagedCheckpoint {
    Manifest manifest = Manifest.decode(Manifest.sealed(text), Path.of("manifest"));
    // Peer 0 passes it on in this way.
    assertThat(Manifest.decode(manifest.encode(), Path.of("manifest"))).isEqualTo(manifest);
    assertThat(TermChanges.between(manifest.terms(), PLAN.schema()))
        .allSatisfy(
            change -> assertThat(change).hasSizeLessThan(500).doesNotContainPattern("\\p{Cc}"));
    return "read";
  }

  private static String asPart(byte[] bytes) {
    SavedState.Part part =
        reader -> {
          try {
            reader.read(new ByteArrayInputStream(bytes), bytes.length);
          } catch (IOException e) {
            throw RunFailure.input(Wording.reason(e));
          }
        };
    RunTotals totals = new RunTotals(3, List.of(), List.of(), 0, 0, 0, Counters.ZERO);
    StateRestorer restorer =
        new StateRestorer(
            new SavedState(totals, List.of(part), false),
            new AgentExecutor(PLAN, WORKERS),
            population -> PLAN.space().bounds(),
            0);
    restorer.restoreAgents(true);
    restorer.restoreMessages(1);
    restorer
        .links()
        .links()
        .get("kin")
        .forEach((from, to, weight) -> assertThat(weight).isFinite());
    return "read";
  }

  private static byte[] withChecksums(byte[] part) {
    ByteBuffer bytes = ByteBuffer.wrap(part);
    int head = 0;
    while (head + HEAD_BYTES <= part.length) {
      int body = head + HEAD_BYTES;
      int length = Math.max(0, Math.min(bytes.getInt(head + LENGTH_AT), part.length - body));
      bytes.putInt(head + LENGTH_AT + 4, crc(part, body, length));
      bytes.putInt(head + LENGTH_AT + 8, crc(part, head, HEAD_BYTES - 4));
      head = body + length;
    }
    return part;
  }

  private static int crc(byte[] bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }
}
