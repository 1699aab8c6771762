package org.ghostgrid.net;

import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.interfaces.DHPublicKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.ghostgrid.core.transport.RunFailure;

/**
 * Takes a {@link Secret} over a line that others can read. The receiver and the sender each make a
 * Diffie-Hellman key for this one use, and the key that they agree on seals the secret with
 * AES-GCM.
 *
 * <pre>
 * receiver                  sender
 *   PUBLIC_KEY      ----&gt;
 *                   &lt;----   PUBLIC_KEY:CIPHERTEXT
 * </pre>
 *
 * Neither end proves who it is, so this is no defence against someone who can write to the line.
 */
public final class SecretHandover {
  /** On Java 17, the curves need a module that a trimmed runtime lacks. */
  private static final String ALGORITHM = "DiffieHellman";

  private static final int BITS = 3072;
  private static final HexFormat HEX = HexFormat.of();

  /** A constant nonce is safe, as each key seals one message. */
  private static final GCMParameterSpec ONLY_MESSAGE = new GCMParameterSpec(128, new byte[12]);

  private final KeyPair own;

  /** The receiver's end. */
  public SecretHandover() {
    try {
      KeyPairGenerator keys = KeyPairGenerator.getInstance(ALGORITHM);
      keys.initialize(BITS);
      own = keys.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw RunFailure.input(
          "the Java in %s lacks %s, which protects the run's secret; set JAVA_HOME to a whole JDK"
              .formatted(System.getProperty("java.home"), ALGORITHM),
          e);
    }
  }

  /** The sender's end. It takes the receiver's group, since versions of Java differ in theirs. */
  private SecretHandover(DHPublicKey receiver) throws GeneralSecurityException {
    if (receiver.getParams().getP().bitLength() != BITS) {
      throw new InvalidKeyException("the key does not have " + BITS + " bits");
    }
    KeyPairGenerator keys = KeyPairGenerator.getInstance(ALGORITHM);
    keys.initialize(receiver.getParams());
    own = keys.generateKeyPair();
  }

  /** What the sender needs, and anyone may read. */
  public String publicKey() {
    return HEX.formatHex(own.getPublic().getEncoded());
  }

  /** Text that only the maker of this public key can open. */
  public static String seal(Secret secret, String receiver) {
    try {
      SecretHandover sender = new SecretHandover(keyOf(receiver));
      byte[] sealed = sender.cipher(Cipher.ENCRYPT_MODE, receiver).doFinal(secret.key());
      return sender.publicKey() + ":" + HEX.formatHex(sealed);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw RunFailure.peer("a peer's key was changed on the way to the launcher", e);
    }
  }

  /** Throws a {@link RunFailure} unless the text was sealed for this receiver. */
  public Secret open(String sealed) {
    int colon = sealed.indexOf(':');
    try {
      Cipher cipher = cipher(Cipher.DECRYPT_MODE, sealed.substring(0, Math.max(0, colon)));
      return Secret.ofKey(cipher.doFinal(HEX.parseHex(sealed.substring(colon + 1))));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw RunFailure.peer("the secret was changed on the way from the launcher", e);
    }
  }

  private static DHPublicKey keyOf(String text) throws GeneralSecurityException {
    return (DHPublicKey)
        KeyFactory.getInstance(ALGORITHM)
            .generatePublic(new X509EncodedKeySpec(HEX.parseHex(text)));
  }

  private Cipher cipher(int mode, String other) throws GeneralSecurityException {
    KeyAgreement agreement = KeyAgreement.getInstance(ALGORITHM);
    agreement.init(own.getPrivate());
    agreement.doPhase(keyOf(other), true);
    // Both public keys go into the hash, the receiver's first.
    MessageDigest hash = MessageDigest.getInstance("SHA-256");
    hash.update(agreement.generateSecret());
    hash.update(
        HEX.parseHex(mode == Cipher.DECRYPT_MODE ? publicKey() + other : other + publicKey()));
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, new SecretKeySpec(hash.digest(), "AES"), ONLY_MESSAGE);
    return cipher;
  }
}
