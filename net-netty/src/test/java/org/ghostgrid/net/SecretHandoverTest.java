package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.interfaces.DHPublicKey;
import javax.crypto.spec.DHParameterSpec;
import javax.crypto.spec.DHPublicKeySpec;
import org.ghostgrid.core.transport.RunFailure;
import org.junit.jupiter.api.Test;

class SecretHandoverTest {
  private final Secret secret = Secret.throwAway();
  private final SecretHandover receiver = new SecretHandover();
  private final String sealed = SecretHandover.seal(secret, receiver.publicKey());

  @Test
  void theReceiverAloneGetsTheSecret() {
    assertThat(receiver.open(sealed).key()).isEqualTo(secret.key());
    assertThat(receiver.publicKey() + sealed)
        .doesNotContain(HexFormat.of().formatHex(secret.key(), 0, 8));
    assertThatThrownBy(() -> new SecretHandover().open(sealed)).isInstanceOf(RunFailure.class);
  }

  @Test
  void noKeySealsTwice() {
    assertThat(SecretHandover.seal(secret, receiver.publicKey()).split(":"))
        .doesNotContain(sealed.split(":"));
  }

  @Test
  void textThatWasChangedIsRefused() {
    String last = sealed.endsWith("0") ? "1" : "0";
    for (String text : List.of(sealed.replaceFirst(".$", last), sealed.substring(2), "", "x:y")) {
      assertThatThrownBy(() -> receiver.open(text)).hasMessageContaining("changed on the way");
    }
  }

  /** The key 1 would make the agreed key known to all. */
  @Test
  void aWeakKeyGetsNoSecret() throws GeneralSecurityException {
    KeyFactory keys = KeyFactory.getInstance("DiffieHellman");
    X509EncodedKeySpec sound =
        new X509EncodedKeySpec(HexFormat.of().parseHex(receiver.publicKey()));
    DHParameterSpec group = ((DHPublicKey) keys.generatePublic(sound)).getParams();
    DHPublicKeySpec one = new DHPublicKeySpec(BigInteger.ONE, group.getP(), group.getG());
    String weak = HexFormat.of().formatHex(keys.generatePublic(one).getEncoded());
    assertThatThrownBy(() -> SecretHandover.seal(secret, weak)).isInstanceOf(RunFailure.class);
  }
}
