package org.ghostgrid.viewer.draw;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;

/**
 * One peer's ends of the links near the view. A peer does not know where a remote end is, so both
 * ends report themselves under one key, and peer 0 joins them. Keys are hashes, so keeping only the
 * low ones gives a fair sample that both ends agree on.
 *
 * @param level only keys below 2^(63 - level) are kept
 */
record LinkEnds(int level, List<End> ends) {
  private static final int MAX_ENDS = 1 << 17;
  private static final int FEW_PEERS = 4;
  private static final int LOT_SHIFT = 55;
  private static final int INSIDE = 0x46505e;
  private static final int ACROSS = 0xb3261e;

  /** How much of the picture all links together may darken. */
  private static final double INK_SHARE = 0.16;

  /** The key's last bit tells the two ends of a link apart. */
  record End(long key, float column, float row, int peer) {}

  static LinkEnds of(
      AgentExecutor executor, DrawnPositions positions, int self, int peers, PictureSpec spec) {
    Viewport viewport = spec.viewport();
    // Peer 0 holds the ends of all peers at once.
    int most = most(viewport) / (1 + peers / FEW_PEERS);
    Rect near = viewport.area().grown(viewport.area().longerSide());
    List<End> ends = new ArrayList<>();
    int level = 0;
    for (NetworkPlan<?, ?> network : executor.plan().networks()) {
      boolean shown = spec.links() && spec.shows(network.from()) && spec.shows(network.to());
      for (int side = 0; shown && side < 2; side++) {
        SpeciesPlan<?> species = side == 0 ? network.from() : network.to();
        Columns agents = executor.store(species).live();
        DrawnPositions.Places at = positions.of(species);
        Adjacency rows =
            executor.store(species).lane(side == 0 ? network.outLane() : network.inLane());
        // The table of bytes fits a cache, and rules most links out without a look at their ids.
        byte[] otherLots = lots(rows.others(), 1 - side);
        int[] targets = rows.targets();
        for (int agent = 0; agent < agents.size; agent++) {
          if (Tags.isOwned(agents.tag[agent]) && near.contains(at.x()[agent], at.y()[agent])) {
            long id = agents.id[agent];
            int lot = lot(id, side);
            int slot = agents.slot[agent];
            for (int link = rows.start(slot), end = rows.end(slot); link < end; link++) {
              long top = (long) ((lot ^ otherLots[targets[link]]) & 0xff) << LOT_SHIFT;
              long key =
                  keeps(level, top) ? top | rest(network, id, rows.otherId(link), side) : top;
              if (keeps(level, key)
                  && (network.isDirected()
                      || rows.isFirstEnd(id, rows.otherId(link)) == (side == 0))
                  && (spec.includes(self) || spec.includes(rows.otherOwner(link, self)))) {
                float column = (float) viewport.column(at.x()[agent]);
                ends.add(new End(key, column, (float) viewport.row(at.y()[agent]), self));
                level = thin(ends, level, most);
              }
            }
          }
        }
      }
    }
    return new LinkEnds(level, ends);
  }

  /** An end's share in the top byte of its links' keys. */
  private static int lot(long id, int side) {
    return (int) HashKeys.with(side, id);
  }

  private static byte[] lots(SlotTable slots, int side) {
    byte[] lots = new byte[slots.size()];
    for (int slot = 0; slot < lots.length; slot++) {
      lots[slot] = (byte) lot(slots.id(slot), side);
    }
    return lots;
  }

  /** A key below its top byte. */
  private static long rest(NetworkPlan<?, ?> network, long id, long other, int side) {
    long from = HashKeys.with(network.index(), side == 0 ? id : other);
    return HashKeys.with(from, side == 0 ? other : id) >>> (65 - LOT_SHIFT) << 1 | side;
  }

  private static boolean keeps(int level, long key) {
    return key >>> (63 - level) == 0;
  }

  private static int most(Viewport viewport) {
    return Math.min(MAX_ENDS, viewport.pixels() / 4);
  }

  private static int thin(List<End> ends, int from, int most) {
    int level = from;
    while (ends.size() > most && level < 63) {
      int next = ++level;
      ends.removeIf(end -> !keeps(next, end.key));
    }
    return level;
  }

  void write(Output out) {
    out.writeByte(level);
    out.writeVarInt(ends.size(), true);
    for (End end : ends) {
      out.writeLong(end.key);
      out.writeFloat(end.column);
      out.writeFloat(end.row);
    }
  }

  static LinkEnds read(Input in, int peer) {
    int level = in.readByte();
    List<End> ends = new ArrayList<>();
    for (int left = in.readVarInt(true); left > 0; left--) {
      ends.add(new End(in.readLong(), in.readFloat(), in.readFloat(), peer));
    }
    return new LinkEnds(level, ends);
  }

  /** Paints the links that both ends reported, and returns their legend. */
  static List<Picture.Key> paint(Canvas canvas, List<LinkEnds> parts, Plan plan, PictureSpec spec) {
    int coarsest = parts.stream().mapToInt(LinkEnds::level).max().orElse(0);
    List<End> ends = new ArrayList<>();
    parts.forEach(part -> ends.addAll(part.ends));
    ends.removeIf(end -> !keeps(coarsest, end.key));
    int level = thin(ends, coarsest, most(spec.viewport()));
    if (ends.isEmpty()) {
      return List.of();
    }
    ends.sort(Comparator.comparingLong(End::key));
    LineRaster inside = new LineRaster(spec.viewport());
    LineRaster across = spec.byPeer() ? new LineRaster(spec.viewport()) : inside;
    for (int index = 1; index < ends.size(); index++) {
      End from = ends.get(index - 1);
      End to = ends.get(index);
      if ((from.key ^ to.key) == 1) {
        join(from.peer == to.peer ? inside : across, from, to, plan, spec.viewport());
      }
    }
    double length = inside.length() + (spec.byPeer() ? across.length() : 0);
    double opacity = Math.min(0.5 * spec.scale(), INK_SHARE * spec.viewport().pixels() / length);
    inside.paint(canvas, INSIDE, opacity);
    String label = level == 0 ? "link" : "1 link in " + (1L << level);
    if (!spec.byPeer()) {
      return List.of(Picture.Key.of(label, "line", INSIDE));
    }
    across.paint(canvas, ACROSS, opacity);
    return List.of(
        Picture.Key.of(label, "line", INSIDE), Picture.Key.of("between peers", "line", ACROSS));
  }

  /**
   * A link that is shorter across a seam of the world leaves by one edge and enters by the other.
   */
  private static void join(LineRaster lines, End from, End to, Plan plan, Viewport viewport) {
    Space space = plan.space();
    double dx = to.column - from.column;
    double dy = to.row - from.row;
    double width = viewport.column(space.x1()) - viewport.column(space.x0());
    double height = viewport.row(space.y0()) - viewport.row(space.y1());
    double shiftX = space.wrapsX() ? width * Math.rint(dx / width) : 0;
    double shiftY = space.wrapsY() ? height * Math.rint(dy / height) : 0;
    if (!PicturePainter.isSpatial(plan) || (shiftX == 0 && shiftY == 0)) {
      lines.line(from.column, from.row, to.column, to.row);
    } else {
      lines.line(from.column, from.row, to.column - shiftX, to.row - shiftY);
      lines.line(from.column + shiftX, from.row + shiftY, to.column, to.row);
    }
  }
}
