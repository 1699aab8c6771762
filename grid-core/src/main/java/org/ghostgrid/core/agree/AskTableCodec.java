package org.ghostgrid.core.agree;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import org.ghostgrid.core.ask.AskCodec;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.codec.WordCodec;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IntList;

/**
 * How rows of an {@link AskTable} travel between peers that are in the same round.
 *
 * <pre>
 * count (varint) | each row's words, up to its answer | each row's kind and flags (varint)
 * | for each row that has them: a payload that is not packed, and a ghost's verdict
 * | for requests: each target's position, if the stage has a sight on it
 * </pre>
 */
public final class AskTableCodec {
  private AskTableCodec() {}

  /** Writes messages. */
  public static void write(Output out, AskTable asks, IntList rows) {
    out.writeVarInt(rows.size(), true);
    WordCodec.write(out, asks.words, asks.stride, asks.answerAt, rows);
    if (isUniform(asks.stage())) {
      return;
    }
    for (int k = 0; k < rows.size(); k++) {
      int row = rows.get(k);
      Interaction kind = asks.kind(row);
      out.writeVarInt(asks.info[row], true);
      if (kind.packer().usesReferences()) {
        kind.payload().write(out, asks.payload(row));
      }
      if (asks.is(row, AskTable.REHEARSED)) {
        AskCodec.writeVerdict(out, asks.answer(row), kind.answer());
      }
    }
  }

  /** Appends those, with no agents yet, and returns the first row. */
  public static int read(Input in, AskTable asks) {
    int count = in.readVarInt(true);
    int first = asks.extend(count);
    WordCodec.read(in, asks.words, asks.stride, asks.answerAt, first, count);
    Arrays.fill(asks.asker, first, asks.size(), AskTable.ELSEWHERE);
    Arrays.fill(asks.target, first, asks.size(), AskTable.ELSEWHERE);
    if (isUniform(asks.stage())) {
      Arrays.fill(asks.info, first, asks.size(), 0);
      return first;
    }
    for (int row = first; row < asks.size(); row++) {
      asks.info[row] = in.readVarInt(true);
      asks.mark(row, asks.info[row] & ((1 << AskTable.FLAG_BITS) - 1));
      Interaction kind = asks.kind(row);
      Arrays.fill(asks.words, row * asks.stride + asks.answerAt, (row + 1) * asks.stride, 0);
      if (kind.packer().usesReferences()) {
        asks.setPayload(row, kind.payload().read(in));
      }
      Record verdict =
          asks.is(row, AskTable.REHEARSED) ? AskCodec.readVerdict(in, kind.answer()) : null;
      if (verdict != null) {
        asks.setAnswer(row, verdict);
      }
    }
    return first;
  }

  /** Whether the words say all. */
  private static boolean isUniform(StagePlan stage) {
    return stage.deliversMessages()
        && stage.interactions().size() == 1
        && !stage.interactions().get(0).packer().usesReferences();
  }

  /** Writes asks whose targets are indices on the peer that they go to. */
  static void writeAddressed(Output out, AskTable asks, IntList rows) {
    write(out, asks, rows);
    rows.forEach(row -> out.writeInt(asks.target[row]));
  }

  /** Appends those, and returns the first row. */
  static int readAddressed(Input in, AskTable asks) {
    int first = read(in, asks);
    for (int row = first; row < asks.size(); row++) {
      asks.target[row] = in.readInt();
    }
    return first;
  }

  /** Writes asks, and where each target's ghost stands, which is where its owner has it. */
  public static void writePlaced(Output out, AskTable asks, IntList rows, AgentExecutor executor) {
    write(out, asks, rows);
    boolean[] inSight = inSight(asks.stage());
    for (int k = 0; k < rows.size(); k++) {
      Interaction kind = asks.kind(rows.get(k));
      if (inSight[kind.index()]) {
        Columns ghosts = executor.store(kind.target()).view();
        int ghost = asks.target[rows.get(k)];
        out.writeDouble(ghosts.x[ghost]);
        out.writeDouble(ghosts.y[ghost]);
        if (ghosts.deep) {
          out.writeDouble(ghosts.z[ghost]);
        }
      }
    }
  }

  /** Appends those, finds their targets, and returns the first row. */
  public static int readPlaced(Input in, AskTable asks, AgentExecutor executor) {
    int first = read(in, asks);
    boolean[] inSight = inSight(asks.stage());
    for (int row = first; row < asks.size(); row++) {
      SpeciesStore targets = executor.store(asks.kind(row).target());
      long id = asks.targetId(row);
      asks.target[row] =
          inSight[asks.kindIndex(row)]
              ? targets
                  .index()
                  .find(
                      id,
                      in.readDouble(),
                      in.readDouble(),
                      targets.view().deep ? in.readDouble() : 0)
              : targets.slots().indexOfOwn(targets.slots().find(id));
      if (asks.target[row] < 0) {
        throw new IllegalStateException(
            "asked for " + targets.species().name() + " " + id + ", who is not here");
      }
    }
    return first;
  }

  /** By kind, whether its targets are sorted in the stage. Others are found by id. */
  private static boolean[] inSight(StagePlan stage) {
    boolean[] sorted = new boolean[stage.interactions().size()];
    stage.interactions().forEach(kind -> sorted[kind.index()] = stage.hasSightOn(kind.target()));
    return sorted;
  }
}
