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
 * @param cells see {@link LayerRaster}
 */
@SuppressWarnings("ArrayRecordComponent")
record PicturePart(
    long step,
    Rect home,
    double ghostDepth,
    List<SpeciesMarkers> own,
    List<SpeciesMarkers> ghosts,
    byte[] cells,
    LinkEnds links,
    Picture.@Nullable Found found,
    @Nullable String fault) {

  void write(Output out) {
    out.writeLong(step);
    out.writeDoubles(new double[] {home.x0(), home.y0(), home.x1(), home.y1(), ghostDepth}, 0, 5);
    own.forEach(markers -> markers.write(out));
    ghosts.forEach(markers -> markers.write(out));
    out.writeVarInt(cells.length, true);
    out.writeBytes(cells);
    links.write(out);
    out.writeBoolean(found != null);
    if (found != null) {
      RecordCodec.encode(out, found);
    }
    out.writeString(fault);
  }

  static PicturePart read(Input in, int peer, int species) {
    return new PicturePart(
        in.readLong(),
        new Rect(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()),
        in.readDouble(),
        readMarkers(in, species),
        readMarkers(in, species),
        in.readBytes(in.readVarInt(true)),
        LinkEnds.read(in, peer),
        in.readBoolean() ? RecordCodec.decode(in, Picture.Found.class) : null,
        in.readString());
  }

  private static List<SpeciesMarkers> readMarkers(Input in, int species) {
    List<SpeciesMarkers> byPeer = new ArrayList<>();
    while (byPeer.size() < species) {
      byPeer.add(SpeciesMarkers.read(in));
    }
    return byPeer;
  }
}
