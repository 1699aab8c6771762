package org.ghostgrid.viewer.watch;

import com.esotericsoftware.kryo.io.Input;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.viewer.draw.Shot;
import org.jspecify.annotations.Nullable;

/**
 * What peer 0 tells every peer, itself included.
 *
 * <p>In lockstep, an order sent after one step is due after the next. It is ahead of that step's
 * census on the wire, so all have it in time, and nobody ever waits to hear that there is none.
 *
 * @param due the first step after which to obey
 * @param shot what to draw, for that kind alone
 */
record Order(long due, Kind kind, @Nullable Shot shot) {
  static final Topic TOPIC = Topic.of(Topic.Kind.VIEW);

  /** Sketches come back in the order asked for. A flagged letter asks to lift a pause instead. */
  static final Topic REPLY = Topic.of(Topic.Kind.PICTURE);

  enum Kind {
    DRAW,
    PAUSE,
    STEP,
    RESUME,
    END
  }

  Draft draft() {
    Draft draft = new Draft(TOPIC);
    draft.body().writeVarLong(due, true);
    draft.body().writeString(kind.name());
    if (shot != null) {
      RecordCodec.of(Shot.class).write(draft.body(), shot);
    }
    return draft;
  }

  static Order read(Input in) {
    long due = in.readVarLong(true);
    Kind kind = Kind.valueOf(in.readString());
    return new Order(
        due, kind, kind == Kind.DRAW ? (Shot) RecordCodec.of(Shot.class).read(in) : null);
  }
}
