package org.ghostgrid.net;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * What each side says first. None of it is believed until the proofs, which cover all of it, have
 * been checked. Magic and version keep their place in every version of the protocol.
 *
 * <pre>
 * +----------------+------------+---------+---------+-------+----------+
 * | "ghostgrid": 9 | version: 4 | role: 1 | from: 4 | to: 4 | peers: 4 |
 * +----------------+------------+---------+---------+-------+----------+
 * | silence timeout in ns: 8    | instance: 8 | tls: 1 | nonce: 32     |
 * +-----------------------------+-------------+--------+---------------+
 * </pre>
 *
 * @param instance a random number that tells two peers with one id apart
 * @param tls whether this side asks for TLS
 */
record Greeting(
    Role role,
    int from,
    int to,
    int peers,
    long silenceNs,
    long instance,
    boolean tls,
    Nonce nonce) {
  static final int VERSION = 2;

  private static final byte[] MAGIC = "ghostgrid".getBytes(US_ASCII);
  private static final int SIZE_BYTES = 75;

  enum Role {
    DIALLER,
    ACCEPTOR;

    byte code() {
      return (byte) (this == DIALLER ? 'D' : 'A');
    }
  }

  record Nonce(long a, long b, long c, long d) {
    static Nonce fresh() {
      return read(ByteBuffer.wrap(Secret.randomBytes(4 * Long.BYTES)));
    }

    static Nonce read(ByteBuffer in) {
      return new Nonce(in.getLong(), in.getLong(), in.getLong(), in.getLong());
    }
  }

  byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(SIZE_BYTES).put(MAGIC).putInt(VERSION);
    out.put(role.code()).putInt(from).putInt(to).putInt(peers);
    out.putLong(silenceNs).putLong(instance).put((byte) (tls ? 1 : 0));
    return out.putLong(nonce.a).putLong(nonce.b).putLong(nonce.c).putLong(nonce.d).array();
  }

  static int versionOf(byte[] body) throws ProtocolException {
    if (body.length < MAGIC.length + Integer.BYTES
        || !Arrays.equals(body, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new ProtocolException("a greeting without the magic word");
    }
    return ByteBuffer.wrap(body).getInt(MAGIC.length);
  }

  static Greeting decode(byte[] body, Role role) throws ProtocolException {
    if (versionOf(body) != VERSION || body.length != SIZE_BYTES) {
      throw new ProtocolException("a malformed greeting");
    }
    ByteBuffer in = ByteBuffer.wrap(body).position(MAGIC.length + Integer.BYTES);
    // TCP can connect a socket to itself while nobody listens on the port it dials.
    if (in.get() != role.code()) {
      throw new ProtocolException("a greeting in the wrong role");
    }
    return new Greeting(
        role,
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getLong(),
        in.getLong(),
        in.get() != 0,
        Nonce.read(in));
  }
}
