package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ghostgrid.core.transport.RunFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
  @Test
  void framesSurviveEveryWayOfCuttingTheStream() throws ProtocolException {
    byte[] stream =
        HexFormat.of().parseHex("0800000003010203" + "0b00000000" + "0900000001ff" + "0d00000000");
    for (int pieceBytes = 1; pieceBytes <= stream.length; pieceBytes++) {
      FrameDecoder decoder = new FrameDecoder();
      List<String> frames = new ArrayList<>();
      for (int at = 0; at < stream.length; at += pieceBytes) {
        ByteBuf piece =
            Unpooled.wrappedBuffer(stream, at, Math.min(pieceBytes, stream.length - at));
        decoder.decode(piece, (type, body) -> frames.add(type + Arrays.toString(body)));
      }
      assertThat(frames)
          .containsExactly("DATA[1, 2, 3]", "HEARTBEAT[]", "DATA_END[-1]", "GOODBYE[]");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0000000000",
        "0e00000000",
        "ff00000000",
        "08ffffffff",
        "0800040001",
        "0a00000000"
      })
  void aBadHeaderIsRefusedBeforeItsBody(String header) {
    FrameDecoder decoder = new FrameDecoder();
    decoder.trust();
    ByteBuf input = Unpooled.wrappedBuffer(HexFormat.of().parseHex(header));
    assertThatThrownBy(() -> decoder.decode(input, (type, body) -> {}))
        .isInstanceOf(ProtocolException.class);
  }

  @Test
  void aLongAbortIsCutBetweenCharacters() throws ProtocolException {
    byte[] body = FrameCodec.encodeAbort(RunFailure.input("é".repeat(100_000)));
    assertThat(body).hasSizeLessThanOrEqualTo(FrameCodec.MAX_ABORT_BYTES);
    assertThat(FrameCodec.decodeAbort(body)).hasMessageMatching("é+ \\[cut]");
  }

  @Test
  void differencesAreBoundedAndShowWhereLongValuesPart() {
    Map<String, String> ours = new LinkedHashMap<>();
    ours.put("schema", "x".repeat(5000) + "int age" + "y".repeat(5000));
    IntStream.range(0, 100).forEach(key -> ours.put("key." + key, "1"));
    Map<String, String> theirs = Map.of("schema", "x".repeat(5000) + "long age" + "y".repeat(5000));
    assertThat(new HandshakeTerms(ours).differences(0, 1, theirs))
        .startsWith("\n  schema: '...xx")
        .contains("xint agey", "xlong agey", "key.0: '1' on peer 0, not set on peer 1")
        .endsWith("and 93 more")
        .hasSizeLessThan(1000);
  }

  @Test
  void truncatedTermsAreRefused() {
    byte[] whole = new HandshakeTerms(Map.of("seed", "1")).encode();
    for (int length = 1; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> HandshakeTerms.decode(cut)).isInstanceOf(ProtocolException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {100, 1000, 30_000, 3_600_000})
  void silenceIsNoticedWithinTheTimeoutButNotForALateHeartbeat(long silenceMs) {
    long silenceNs = TimeUnit.MILLISECONDS.toNanos(silenceMs);
    MeshTiming timing = new MeshTiming(silenceNs);
    assertThat(timing.patienceNs() + timing.tickNs()).isLessThan(silenceNs);
    assertThat(2 * timing.heartbeatNs(silenceNs) + timing.pauseNs())
        .isLessThan(timing.patienceNs());
  }
}
