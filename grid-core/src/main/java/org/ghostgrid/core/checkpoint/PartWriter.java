package org.ghostgrid.core.checkpoint;

import com.esotericsoftware.kryo.io.Output;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.ghostgrid.core.ask.AskCodec;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.codec.WordOutput;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.store.SpeciesStore;

/**
 * Writes one peer's agents, tiles, links, unsent messages and globals, as {@linkplain Block
 * blocks}.
 */
public final class PartWriter {
  /** A block ends with the entry that takes it past this. */
  private static final int BLOCK_BYTES = 256 << 10;

  private final OutputStream out;
  private final Output body = new WordOutput(4096);
  private int kind;
  private int index;
  private double minX;
  private double minY;
  private double maxX;
  private double maxY;

  private PartWriter(OutputStream out) {
    this.out = out;
  }

  /** Call it between steps, with nothing in flight. It changes nothing. */
  public static void write(AgentExecutor executor, List<Record> globals, OutputStream out)
      throws IOException {
    PartWriter writer = new PartWriter(out);
    for (SpeciesStore store : executor.stores()) {
      writer.writeAgents(store);
    }
    for (NetworkPlan<?, ?> network : executor.plan().networks()) {
      writer.writeLinks(network, executor.store(network.from()));
    }
    writer.begin(BlockHeader.MESSAGES, 0);
    for (AskTable messages : executor.unsentMessages()) {
      for (int row = 0; row < messages.size(); row++) {
        AskCodec.write(writer.body, messages.get(row));
        writer.endEntry(0, 0);
      }
    }
    for (int index = 0; index < globals.size(); index++) {
      writer.begin(BlockHeader.GLOBALS, index);
      RecordCodec.encode(writer.body, globals.get(index));
    }
    writer.begin(BlockHeader.END, 0);
    writer.emit();
  }

  private void writeAgents(SpeciesStore store) throws IOException {
    begin(BlockHeader.AGENTS, store.species().index());
    Columns live = store.live();
    RecordCodec codec = store.species().codec();
    for (int agent = 0; agent < live.size; agent++) {
      if (Tags.isOwned(live.tag[agent])) {
        body.writeLong(live.id[agent]);
        body.writeDouble(live.x[agent]);
        body.writeDouble(live.y[agent]);
        if (live.deep) {
          body.writeDouble(live.z[agent]);
        }
        body.writeVarInt(Tags.leadOf(live.tag[agent]), false);
        codec.write(body, live.stateAt(agent));
        endEntry(live.x[agent], live.y[agent]);
      }
    }
  }

  /** A link is kept at its first end alone; its other end is made anew, wherever that then is. */
  private void writeLinks(NetworkPlan<?, ?> network, SpeciesStore store) throws IOException {
    Columns sources = store.live();
    Adjacency rows = store.lane(network.outLane());
    begin(BlockHeader.LINKS, network.index());
    for (int agent = 0; agent < sources.size; agent++) {
      int slot = sources.slot[agent];
      if (Tags.isOwned(sources.tag[agent]) && rows.start(slot) < rows.end(slot)) {
        body.writeLong(sources.id[agent]);
        rows.writeIds(body, slot);
        endEntry(sources.x[agent], sources.y[agent]);
      }
    }
  }

  private void endEntry(double x, double y) throws IOException {
    minX = Math.min(minX, x);
    minY = Math.min(minY, y);
    maxX = Math.max(maxX, x);
    maxY = Math.max(maxY, y);
    if (body.position() >= BLOCK_BYTES) {
      begin(kind, index);
    }
  }

  private void begin(int nextKind, int nextIndex) throws IOException {
    if (body.position() > 0) {
      emit();
    }
    kind = nextKind;
    index = nextIndex;
    minX = Double.POSITIVE_INFINITY;
    minY = Double.POSITIVE_INFINITY;
    maxX = Double.NEGATIVE_INFINITY;
    maxY = Double.NEGATIVE_INFINITY;
  }

  private void emit() throws IOException {
    int length = body.position();
    int crc = BlockHeader.crcOf(body.getBuffer(), length);
    out.write(new BlockHeader(kind, index, minX, minY, maxX, maxY, length, crc).head());
    out.write(body.getBuffer(), 0, length);
    body.reset();
  }
}
