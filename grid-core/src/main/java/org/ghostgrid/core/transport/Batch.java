package org.ghostgrid.core.transport;

import java.util.List;

/**
 * All that one peer sends another in one exchange. It is cut into frames, so it may be of any size.
 * Nobody changes the arrays once the batch is made.
 *
 * @param frames one or more, each of at most {@link #MAX_FRAME_BYTES}
 */
public record Batch(List<byte[]> frames) {
  public static final int MAX_FRAME_BYTES = 256 * 1024;

  public Batch {
    frames = List.copyOf(frames);
    if (frames.isEmpty() || frames.stream().anyMatch(frame -> frame.length > MAX_FRAME_BYTES)) {
      throw new IllegalArgumentException("a batch is one or more frames of bounded size");
    }
  }

  public long sizeBytes() {
    long size = 0;
    for (byte[] frame : frames) {
      size += frame.length;
    }
    return size;
  }
}
