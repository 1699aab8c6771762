package org.ghostgrid.viewer.watch;

import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.jspecify.annotations.Nullable;

/**
 * What peer 0 tells every peer, itself included.
 *
 * <p>In lockstep, a command sent after one step is due after the next. It is ahead of that step's
 * census on the wire, so all have it in time, and nobody ever waits to hear that there is none.
 *
 * @param due the first step after which to obey
 * @param spec what to draw, for that kind alone
 */
record ViewCommand(long due, Kind kind, @Nullable PictureSpec spec) {
  static final Topic TOPIC = Topic.of(Topic.Kind.VIEW);

  /** Parts come back in the order asked for. A flagged packet asks to lift a pause instead. */
  static final Topic REPLY = Topic.of(Topic.Kind.PICTURE);

  enum Kind {
    DRAW,
    PAUSE,
    STEP,
    RESUME,
    END
  }
}
