package org.ghostgrid.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.core.transport.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The property {@code peer.java.home} runs the second peer on another JDK. */
@Timeout(60)
class ProcessTest {
  @RegisterExtension final Cluster cluster = new Cluster();
  @TempDir Path folder;

  private Process process;

  @Test
  void aKilledProcessIsLostWithoutWaitingForSilence() throws IOException {
    Transport transport = joinEchoPeer();
    process.destroyForcibly();
    assertThat(Cluster.failureOf(transport)).hasMessageStartingWith(cluster.name(1) + " is lost");
  }

  @Test
  void aPeerPrintsNothingAndExitsByItself() throws IOException, InterruptedException {
    Transport transport = joinEchoPeer();
    try (RawPeer stranger = new RawPeer(cluster.addresses.get(1))) {
      stranger.write("stray bytes".getBytes(UTF_8));
      stranger.assertDropped();
    }
    transport.send(1, Cluster.bulk(8));
    assertThat(Cluster.take(transport).batch().sizeBytes()).isEqualTo(8L << 20);
    transport.abort(new RunFailure(Blame.MODEL, "enough"));

    assertThat(process.waitFor()).isZero();
    assertThat(process.inputReader().lines()).containsExactly("enough");
    assertThat(folder.resolve("stderr")).hasContent("");
  }

  @Test
  void aPeerWithNoRoomForABatchSaysSo() throws IOException {
    Transport transport = joinEchoPeer();
    transport.send(1, Cluster.bulk(256));
    assertThat(Cluster.failureOf(transport).getMessage())
        .startsWith(cluster.name(1) + " cannot go on")
        .contains("OutOfMemoryError");
  }

  private Transport joinEchoPeer() throws IOException {
    cluster.bind(1);
    Path secret = folder.resolve("secret");
    String javaHome = System.getProperty("peer.java.home", System.getProperty("java.home"));
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(javaHome, "bin", "java").toString(),
            "-Xmx64m",
            "-cp",
            System.getProperty("java.class.path"),
            EchoPeer.class.getName(),
            String.valueOf(cluster.addresses.get(0).port()),
            secret.toString());
    // The JVM announces these on stderr.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    process = builder.redirectError(folder.resolve("stderr").toFile()).start();
    cluster.own(process::destroyForcibly);
    cluster.addresses.add(PeerAddress.loopback(Integer.parseInt(process.inputReader().readLine())));
    return Cluster.get(cluster.start(0, Secret.fromFile(secret)));
  }
}
