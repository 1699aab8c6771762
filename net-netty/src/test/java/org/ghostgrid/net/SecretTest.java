package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SecretTest {
  private static final Greeting DIALLER = RawPeer.greeting(Greeting.Role.DIALLER, 1, 0, 2);
  private static final Greeting ACCEPTOR = RawPeer.greeting(Greeting.Role.ACCEPTOR, 0, 1, 2);
  private static final String KEY = "0123456789abcdef0123";

  @RegisterExtension final Cluster cluster = new Cluster();
  @TempDir Path home;

  @Test
  void peersThatStartAtOnceShareOnePrivateFile() throws IOException {
    Path file = home.resolve(".ghostgrid/secret");
    CyclicBarrier together = new CyclicBarrier(16);
    Callable<String> peer =
        () -> {
          together.await();
          return fingerprint(Secret.fromFile(file));
        };
    List<Future<String>> peers = Stream.generate(() -> cluster.run(peer)).limit(16).toList();
    assertThat(peers.stream().map(Cluster::get).distinct()).hasSize(1);
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(file.getParent().toFile().list()).containsExactly("secret");
  }

  @Test
  void newSecretsDiffer() {
    Stream<Secret> secrets =
        Stream.of(
            Secret.throwAway(),
            Secret.throwAway(),
            Secret.fromFile(home.resolve("a")),
            Secret.fromFile(home.resolve("b")));
    assertThat(secrets.map(SecretTest::fingerprint)).doesNotHaveDuplicates();
  }

  @Test
  void aLineEndingIsNotPartOfTheSecret() throws IOException {
    assertThat(fingerprint(Secret.fromFile(write("a", KEY + "\r\n", "r--------"))))
        .isEqualTo(fingerprint(Secret.fromFile(write("b", KEY, "rw-------"))));
  }

  @Test
  void aProofCoversTheIds() {
    Secret secret = Secret.throwAway();
    byte[] proof = secret.proof(Greeting.Role.DIALLER, DIALLER, ACCEPTOR, FrameCodec.NO_BODY);
    Greeting renamed =
        new Greeting(DIALLER.role(), 2, 0, 2, DIALLER.silenceNs(), 0, false, DIALLER.nonce());
    assertThat(secret.accepts(proof, Greeting.Role.DIALLER, DIALLER, ACCEPTOR)).isTrue();
    assertThat(secret.accepts(proof, Greeting.Role.DIALLER, renamed, ACCEPTOR)).isFalse();
  }

  @Test
  void aProofCoversTheKeyAndTheWishForTls() {
    Secret secret = Secret.throwAway();
    byte[] proof = secret.proof(Greeting.Role.DIALLER, DIALLER, ACCEPTOR, new byte[32]);
    Greeting asking = RawPeer.askingForTls(DIALLER);
    assertThat(secret.accepts(proof, Greeting.Role.DIALLER, DIALLER, ACCEPTOR)).isTrue();
    assertThat(secret.accepts(proof, Greeting.Role.DIALLER, asking, ACCEPTOR)).isFalse();
    assertThat(secret.accepts(Arrays.copyOf(proof, 32), Greeting.Role.DIALLER, DIALLER, ACCEPTOR))
        .isFalse();
    proof[40] ^= 1;
    assertThat(secret.accepts(proof, Greeting.Role.DIALLER, DIALLER, ACCEPTOR)).isFalse();
  }

  @Test
  void anUnusableFileIsRefusedWithTheReason() throws IOException {
    assertRefused(write("empty", "\n", "rw-------"), "is empty");
    assertRefused(write("short", "abc", "rw-------"), "must hold 16 to 4096 bytes");
    assertRefused(write("group", KEY, "rw-r-----"), "is open to other users; run: chmod 600");
    assertRefused(write("world", KEY, "rw----r--"), "is open to other users; run: chmod 600");
    assertRefused(Files.createDirectory(home.resolve("folder")), "cannot be read");
    assertRefused(
        Files.createSymbolicLink(home.resolve("link"), home.resolve("gone")), "cannot be read");
    assertRefused(home.resolve("empty/secret"), "cannot be made");
  }

  private static void assertRefused(Path file, String reason) {
    RunFailure failure = catchThrowableOfType(RunFailure.class, () -> Secret.fromFile(file));
    assertThat(failure).hasMessageStartingWith("the secret file " + file + " " + reason);
    assertThat(failure.blame()).isEqualTo(Blame.INPUT);
  }

  private Path write(String name, String content, String mode) throws IOException {
    Path file = Files.writeString(home.resolve(name), content);
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
  }

  private static String fingerprint(Secret secret) {
    return HexFormat.of()
        .formatHex(secret.proof(Greeting.Role.DIALLER, DIALLER, ACCEPTOR, FrameCodec.NO_BODY));
  }
}
