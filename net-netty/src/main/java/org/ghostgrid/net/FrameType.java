package org.ghostgrid.net;

import java.net.ProtocolException;
import java.util.List;
import org.ghostgrid.core.transport.Batch;

/** The kinds of frame, with the sizes their bodies may have. {@link FrameCodec} draws them. */
enum FrameType {
  GREETING(1, 0, FrameCodec.MAX_STRANGER_BYTES),
  PROOF(2, 32, 32 + TlsIdentity.FINGERPRINT_BYTES),
  WRONG_SECRET(3, 0, 0),
  TERMS_DIGEST(4, 32, 32),
  TERMS_WANTED(5, 0, 0),
  TERMS(6, 0, HandshakeTerms.MAX_BYTES),
  WELCOME(7, 0, 0),
  DATA(8, 0, Batch.MAX_FRAME_BYTES),
  DATA_END(9, 0, Batch.MAX_FRAME_BYTES),
  CREDIT(10, 1, 1),
  HEARTBEAT(11, 0, 0),
  ABORT(12, 1, FrameCodec.MAX_ABORT_BYTES),
  GOODBYE(13, 0, 0);

  private static final List<FrameType> ALL = List.of(values());

  final int code;
  final int minBytes;
  final int maxBytes;

  FrameType(int code, int minBytes, int maxBytes) {
    this.code = code;
    this.minBytes = minBytes;
    this.maxBytes = maxBytes;
  }

  static FrameType of(int code) throws ProtocolException {
    if (code < 1 || code > ALL.size()) {
      throw new ProtocolException("a frame of unknown type " + code);
    }
    return ALL.get(code - 1);
  }

  ProtocolException outOfTurn() {
    return new ProtocolException("a " + this + " frame out of turn");
  }

  void require(FrameType expected) throws ProtocolException {
    if (this != expected) {
      throw outOfTurn();
    }
  }
}
