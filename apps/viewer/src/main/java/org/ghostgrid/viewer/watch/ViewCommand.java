package org.ghostgrid.viewer.watch;

import com.esotericsoftware.kryo.io.Input;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.jspecify.annotations.Nullable;

/**
 * What peer 0 tells every peer, itself included.
 *
 * <p>In lockstep, an order sent after one step is due after the next. It is ahead of that step's
 * census on the wire, so all have it in time, and nobody ever waits to hear that there is none.
 *
 * @param due the first step after which to obey
 * @param spec what to draw, for that kind alone
 */
record ViewCommand(long due, Kind kind, @Nullable PictureSpec spec) {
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
    if (spec != null) {
      RecordCodec.of(PictureSpec.class).write(draft.body(), spec);
    }
    return draft;
  }

  static ViewCommand read(Input in) {
    long due = in.readVarLong(true);
    Kind kind = Kind.valueOf(in.readString());
    return new ViewCommand(
        due, kind, kind == Kind.DRAW ? (PictureSpec) RecordCodec.of(PictureSpec.class).read(in) : null);
  }
}
