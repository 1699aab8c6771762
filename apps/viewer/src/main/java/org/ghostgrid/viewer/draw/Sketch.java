package org.ghostgrid.viewer.draw;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.space.Rect;
import org.jspecify.annotations.Nullable;

/**
 * One peer's part of a picture.
 *
 * @param own by species
 * @param ghosts by species; there are none but in the peer's own view
 * @param cells see {@link Raster}
 */
@SuppressWarnings("ArrayRecordComponent")
record Sketch(
    long step,
    Rect home,
    double ghostDepth,
    List<Swarm> own,
    List<Swarm> ghosts,
    byte[] cells,
    LinkEnds links,
    Picture.@Nullable Found found,
    @Nullable String fault) {

  void write(Output out) {
    out.writeLong(step);
    out.writeDoubles(new double[] {home.x0(), home.y0(), home.x1(), home.y1(), ghostDepth}, 0, 5);
    own.forEach(swarm -> swarm.write(out));
    ghosts.forEach(swarm -> swarm.write(out));
    out.writeVarInt(cells.length, true);
    out.writeBytes(cells);
    links.write(out);
    out.writeBoolean(found != null);
    if (found != null) {
      RecordCodec.of(Picture.Found.class).write(out, found);
    }
    out.writeString(fault);
  }

  static Sketch read(Input in, int peer, int species) {
    return new Sketch(
        in.readLong(),
        new Rect(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()),
        in.readDouble(),
        swarms(in, species),
        swarms(in, species),
        in.readBytes(in.readVarInt(true)),
        LinkEnds.read(in, peer),
        in.readBoolean() ? (Picture.Found) RecordCodec.of(Picture.Found.class).read(in) : null,
        in.readString());
  }

  private static List<Swarm> swarms(Input in, int species) {
    List<Swarm> swarms = new ArrayList<>();
    while (swarms.size() < species) {
      swarms.add(Swarm.read(in));
    }
    return swarms;
  }
}
