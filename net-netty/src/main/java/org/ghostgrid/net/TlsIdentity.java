package org.ghostgrid.net;

import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.util.FingerprintTrustManagerFactory;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.security.spec.ECGenParameterSpec;
import java.util.HexFormat;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.ghostgrid.core.transport.RunFailure;

/**
 * A peer's key for one mesh. It is never stored, and no authority vouches for it: the peer's proof
 * of the secret covers its fingerprint, and the other end accepts no other certificate.
 */
final class TlsIdentity {
  static final int FINGERPRINT_BYTES = 32;

  private static final String HASH = "SHA-256";
  private static final char[] NO_PASSWORD = {};

  private final KeyManager[] keys;
  private final byte[] fingerprint;

  TlsIdentity() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      KeyPair pair = generator.generateKeyPair();
      Certificate certificate = SelfSigned.certificate(pair);
      // PKCS12 would spend ten thousand rounds on the password of a store that stays in memory.
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, NO_PASSWORD);
      store.setKeyEntry("peer", pair.getPrivate(), NO_PASSWORD, new Certificate[] {certificate});
      KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
      factory.init(store, NO_PASSWORD);
      keys = factory.getKeyManagers();
      fingerprint = MessageDigest.getInstance(HASH).digest(certificate.getEncoded());
    } catch (GeneralSecurityException | IOException e) {
      throw unavailable(e);
    }
  }

  byte[] fingerprint() {
    return fingerprint.clone();
  }

  /** For one connection, whose other end must hold the key of that fingerprint. */
  SslHandler handler(Greeting.Role role, byte[] theirs) {
    try {
      SSLContext context = SSLContext.getInstance("TLSv1.3");
      context.init(
          keys,
          FingerprintTrustManagerFactory.builder(HASH)
              .fingerprints(HexFormat.of().formatHex(theirs))
              .build()
              .getTrustManagers(),
          null);
      SSLEngine engine = context.createSSLEngine();
      engine.setUseClientMode(role == Greeting.Role.DIALLER);
      engine.setNeedClientAuth(true);
      engine.setEnabledProtocols(new String[] {"TLSv1.3"});
      SslHandler handler = new SslHandler(engine);
      // The mesh's own handshake has bounds, which allow for a pause of this JVM.
      handler.setHandshakeTimeoutMillis(0);
      return handler;
    } catch (GeneralSecurityException e) {
      throw unavailable(e);
    }
  }

  private static RunFailure unavailable(Exception cause) {
    return RunFailure.input(
        "this Java cannot set up TLS 1.3 ("
            + MeshWording.reason(cause)
            + "); use another, or set mesh.tls = off",
        cause);
  }
}
