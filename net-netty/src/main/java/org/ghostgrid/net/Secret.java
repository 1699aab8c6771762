package org.ghostgrid.net;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The key that peers prove to each other. It never travels in the clear, and is never printed. */
public final class Secret {
  private static final String ALGORITHM = "HmacSHA256";
  private static final int RANDOM_KEY_BYTES = 32;
  private static final int MAC_BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final SecretKeySpec key;
  private final @Nullable Path file;

  private Secret(byte[] key, @Nullable Path file) {
    this.key = new SecretKeySpec(key, ALGORITHM);
    this.file = file;
  }

  /**
   * Reads the secret, after making the file if there is none. Any number of processes may do so at
   * once, and all get the same secret.
   *
   * @throws RunFailure if the file cannot be made or read, holds no secret or is open to others
   */
  public static Secret fromFile(Path file) {
    Path absolute = file.toAbsolutePath();
    return new Secret(SecretFile.readOrCreate(absolute, randomBytes(RANDOM_KEY_BYTES)), absolute);
  }

  /** A new secret that lives only in memory, for the peers that this process starts. */
  public static Secret throwAway() {
    return new Secret(randomBytes(RANDOM_KEY_BYTES), null);
  }

  /** For {@link SecretHandover} alone. */
  static Secret ofKey(byte[] key) {
    return new Secret(key, null);
  }

  byte[] key() {
    return key.getEncoded();
  }

  static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /**
   * The greetings carry both nonces and ids; the role keeps a proof from being played back.
   *
   * @param fingerprint of the prover's key for TLS, or empty; it ends the proof
   */
  byte[] proof(Greeting.Role prover, Greeting dialler, Greeting acceptor, byte[] fingerprint) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      mac.update(prover.code());
      mac.update(dialler.encode());
      mac.update(acceptor.encode());
      return ByteBuffer.allocate(MAC_BYTES + fingerprint.length)
          .put(mac.doFinal(fingerprint))
          .put(fingerprint)
          .array();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java runtime has " + ALGORITHM, e);
    }
  }

  boolean accepts(byte[] proof, Greeting.Role prover, Greeting dialler, Greeting acceptor) {
    return MessageDigest.isEqual(proof(prover, dialler, acceptor, fingerprintIn(proof)), proof);
  }

  static byte[] fingerprintIn(byte[] proof) {
    return Arrays.copyOfRange(proof, Math.min(MAC_BYTES, proof.length), proof.length);
  }

  /** What to do about a peer with another secret. */
  String remedy() {
    return file == null
        ? "This run has a throw-away secret, so only the peers that it started can join."
        : "Copy " + file + " from one host to all the others, keeping its mode 0600.";
  }
}
