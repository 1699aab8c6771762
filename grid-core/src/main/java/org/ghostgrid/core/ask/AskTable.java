package org.ghostgrid.core.ask;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.PairPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.work.ArrayGrowth;
import org.jspecify.annotations.Nullable;

/**
 * The requests, proposals or messages of one stage, as rows of words.
 *
 * <pre>
 * asker id | target id | tie-breaker | sequence | depth and cell | priority | payload
 * | whether answered | answer | whether offered | offer
 * </pre>
 *
 * A row has only the parts that its stage needs. The <em>answer</em> is the judge's, or the state
 * of a target that accepts a pair; the <em>offer</em> is the state of a proposer that stands by its
 * proposal. Records that cannot be packed are kept beside the words. See {@link Ask} for the rest.
 */
public final class AskTable {
  /** The index of an agent that is on another peer, or has no more part in the row. */
  public static final int ELSEWHERE = -1;

  /** The target of an <em>open</em> row, whose target id is yet to be looked up. */
  public static final int BY_ID = -2;

  /** The same for one that has a draw for its target id, and its pool's index for its cell. */
  public static final int BY_POOL = -3;

  /** What that becomes if the pool is empty. */
  public static final int EMPTY_POOL = -4;

  /** A flag: a ghost has answered it, so that it needs neither carrying nor judging. */
  public static final int SETTLED = 1;

  /** A flag: this is the owner's copy of a settled request, with the ghost's answer. */
  public static final int REHEARSED = 2;

  static final int ASKER_ID = 0;
  static final int TARGET_ID = 1;
  static final int TIE_BREAKER = 2;
  static final int SEQUENCE = 3;
  public static final int FLAG_BITS = 2;
  private static final int ABSENT = -1;
  private static final int REFERENCES = 3;

  private final StagePlan stage;
  private final Interaction[] kinds;
  final int detailAt;
  final int priorityAt;
  private final int payloadAt;
  public final int answerAt;
  private final int offerAt;
  public final int stride;
  private final boolean usesReferences;
  final boolean asksCells;

  /** By row, the indices of its two agents in their views. A remote target's is its ghost's. */
  public int[] asker = new int[0];

  public int[] target = new int[0];

  /** By row, the kind's index above the flags. */
  public int[] info = new int[0];

  public long[] words = new long[0];
  public Object[] references = new Object[0];
  private int size;

  /** Whether any row may have a flag. If not, nobody need load one to see. */
  private boolean flagged;

  private boolean hasOpenRows;

  public AskTable(StagePlan stage) {
    this.stage = stage;
    kinds = stage.interactions().toArray(Interaction[]::new);
    int next = SEQUENCE + 1;
    detailAt = stage.deliversMessages() ? ABSENT : next++;
    priorityAt = Stream.of(kinds).anyMatch(Interaction::hasPriority) ? next++ : ABSENT;
    payloadAt = next;
    asksCells = Stream.of(kinds).anyMatch(kind -> kind.target() instanceof LayerPlan);
    List<Packer> payloads = packers(Interaction::payload);
    List<Packer> answers = packers(Interaction::answer);
    List<Packer> offers = packers(kind -> kind instanceof PairPlan ? kind.asker().codec() : null);
    answerAt = payloadAt + widest(payloads);
    offerAt = answerAt + (answers.isEmpty() ? 0 : 1 + widest(answers));
    stride = offerAt + (offers.isEmpty() ? 0 : 1 + widest(offers));
    usesReferences =
        Stream.of(payloads, answers, offers).flatMap(List::stream).anyMatch(Packer::usesReferences);
  }

  private List<Packer> packers(Function<Interaction, @Nullable RecordCodec> part) {
    return Stream.of(kinds).map(part).filter(Objects::nonNull).map(RecordCodec::packer).toList();
  }

  private static int widest(List<Packer> packers) {
    return packers.stream().mapToInt(Packer::width).max().orElse(0);
  }

  public StagePlan stage() {
    return stage;
  }

  public int size() {
    return size;
  }

  public void clear() {
    if (usesReferences) {
      Arrays.fill(references, 0, REFERENCES * size, null);
    }
    size = 0;
    flagged = false;
    hasOpenRows = false;
  }

  /** Replaces the rows by those of another table, which is left empty. The two swap arrays. */
  public void takeRowsOf(AskTable other) {
    clear();
    int[] askers = asker;
    int[] targets = target;
    int[] infos = info;
    long[] ownWords = words;
    Object[] ownReferences = references;
    asker = other.asker;
    target = other.target;
    info = other.info;
    words = other.words;
    references = other.references;
    size = other.size;
    hasOpenRows = other.hasOpenRows;
    other.hasOpenRows = false;
    other.asker = askers;
    other.target = targets;
    other.info = infos;
    other.words = ownWords;
    other.references = ownReferences;
    other.size = 0;
  }

  /** Drops the rows, and swaps arrays with another table if that is empty and has less room. */
  public void leaveArraysTo(AskTable other) {
    clear();
    if (other.size == 0 && other.info.length < info.length) {
      other.takeRowsOf(this);
    }
  }

  /** Appends rows that are yet to be filled, and returns the first. */
  public int extend(int more) {
    if (more > info.length - size) {
      grow((long) size + more);
    }
    size += more;
    return size - more;
  }

  private void grow(long needed) {
    // Doubling at first, since tables grow a row at a time.
    long wanted = needed + Math.min(size, 1 << 22);
    int rows = ArrayGrowth.grown(size, wanted, stride, "requests or messages in one stage");
    asker = Arrays.copyOf(asker, rows);
    target = Arrays.copyOf(target, rows);
    info = Arrays.copyOf(info, rows);
    words = Arrays.copyOf(words, rows * stride);
    references = Arrays.copyOf(references, usesReferences ? rows * REFERENCES : 0);
  }

  /** Appends a row with no agents or payload yet, and returns it. */
  public int add(int kind, long askerId, long targetId, long tieBreaker, long sequence) {
    int row = extend(1);
    int at = row * stride;
    long[] all = words;
    info[row] = kind << FLAG_BITS;
    all[at + ASKER_ID] = askerId;
    all[at + TARGET_ID] = targetId;
    all[at + TIE_BREAKER] = tieBreaker;
    all[at + SEQUENCE] = sequence;
    return row;
  }

  /** Completes a new row that is no message. */
  public void describe(int row, int depth, int cell, double priority) {
    int at = row * stride;
    words[at + detailAt] = (long) depth << 32 | cell;
    if (priorityAt != ABSENT) {
      words[at + priorityAt] = Double.doubleToRawLongBits(priority);
    }
    if (answerAt < stride) {
      words[at + answerAt] = 0;
    }
    if (offerAt < stride) {
      words[at + offerAt] = 0;
    }
  }

  /** Appends an ask, for agents at the given indices, and returns its row. */
  public int add(Ask ask, int askerIndex, int targetIndex) {
    int row = add(ask.kind.index(), ask.askerId, ask.targetId, ask.tieBreaker, ask.sequence);
    asker[row] = askerIndex;
    target[row] = targetIndex;
    if (detailAt != ABSENT) {
      describe(row, ask.depth, ask.cell, ask.priority);
    }
    setPayload(row, ask.payload);
    mark(row, ask.rehearsed ? REHEARSED : 0);
    if (ask.answer != null) {
      setAnswer(row, ask.answer);
    }
    if (ask.offer != null) {
      setOffer(row, ask.offer);
    }
    return row;
  }

  /** A row as an object, to keep beyond its round. */
  public Ask get(int row) {
    Ask ask =
        new Ask(
            kind(row),
            askerId(row),
            targetId(row),
            payload(row),
            priority(row),
            tieBreaker(row),
            sequence(row));
    ask.depth = depth(row);
    ask.cell = cell(row);
    ask.rehearsed = is(row, REHEARSED);
    ask.answer = answer(row);
    ask.offer = offer(row);
    return ask;
  }

  /** Copies rows to a table of the same stage. */
  public void copy(int from, AskTable into, int to, int count) {
    if (hasOpenRows) {
      into.noteOpenRow();
    }
    System.arraycopy(asker, from, into.asker, to, count);
    System.arraycopy(target, from, into.target, to, count);
    System.arraycopy(info, from, into.info, to, count);
    System.arraycopy(words, from * stride, into.words, to * stride, count * stride);
    if (usesReferences) {
      System.arraycopy(
          references, from * REFERENCES, into.references, to * REFERENCES, count * REFERENCES);
    }
  }

  public void noteOpenRow() {
    hasOpenRows = true;
  }

  public boolean hasOpenRows() {
    return hasOpenRows;
  }

  /** Gives an open row its target. */
  public void address(int row, int index, int cell, long tieBreaker) {
    target[row] = index;
    words[row * stride + TIE_BREAKER] = tieBreaker;
    words[row * stride + detailAt] = (long) depth(row) << 32 | cell;
  }

  /** How many rows from one on have no target. */
  public int countWithoutTarget(int first) {
    int count = 0;
    for (int row = first; row < size; row++) {
      count += target[row] >>> 31;
    }
    return count;
  }

  /** Loads what a handler reads of a row into the cache, as long as the result is used. */
  public long touch(int row) {
    return (stride > SEQUENCE + 1 ? words[row * stride + stride - 1] : 0) + kindIndex(row);
  }

  public int kindIndex(int row) {
    return kinds.length == 1 ? 0 : info[row] >>> FLAG_BITS;
  }

  public Interaction kind(int row) {
    return kinds[kindIndex(row)];
  }

  public boolean isProposal(int row) {
    return kind(row) instanceof PairPlan;
  }

  public boolean is(int row, int flag) {
    return flagged && (info[row] & flag) != 0;
  }

  public void mark(int row, int flag) {
    info[row] |= flag;
    flagged |= flag != 0;
  }

  public long askerId(int row) {
    return words[row * stride + ASKER_ID];
  }

  public long targetId(int row) {
    return words[row * stride + TARGET_ID];
  }

  public long sequence(int row) {
    return words[row * stride + SEQUENCE];
  }

  /** Makes a message the {@code order}-th that was sent during the turns of its stage. */
  public void setSentInTurns(int row, int order) {
    words[row * stride + SEQUENCE] = (sequence(row) >>> Ask.STAGE_SHIFT << Ask.STAGE_SHIFT) | order;
  }

  public int depth(int row) {
    return detailAt == ABSENT ? 0 : (int) (words[row * stride + detailAt] >>> 32);
  }

  public int cell(int row) {
    return detailAt == ABSENT ? 0 : (int) words[row * stride + detailAt];
  }

  long tieBreaker(int row) {
    return words[row * stride + TIE_BREAKER];
  }

  boolean hasPriorities() {
    return priorityAt != ABSENT;
  }

  double priority(int row) {
    return priorityAt == ABSENT ? 0 : Double.longBitsToDouble(words[row * stride + priorityAt]);
  }

  /** Where a row's payload is among the words. */
  public int payloadWord(int row) {
    return row * stride + payloadAt;
  }

  /** Where it is among the references. */
  public static int payloadPlace(int row) {
    return REFERENCES * row;
  }

  public int answerWord(int row) {
    return row * stride + answerAt + 1;
  }

  public static int answerPlace(int row) {
    return REFERENCES * row + 1;
  }

  public int offerWord(int row) {
    return row * stride + offerAt + 1;
  }

  public static int offerPlace(int row) {
    return REFERENCES * row + 2;
  }

  public boolean isAnswered(int row) {
    return answerAt < stride && words[row * stride + answerAt] != 0;
  }

  /** For a kind that has answers. */
  public void setAnswered(int row, boolean answered) {
    words[row * stride + answerAt] = answered ? 1 : 0;
  }

  public boolean isOffered(int row) {
    return offerAt < stride && words[row * stride + offerAt] != 0;
  }

  /** Whether the verdict, once known, has any code to run for the asker, a pair's effect aside. */
  public boolean hasContinuation(int row) {
    return !is(row, REHEARSED)
        && (kind(row).hasContinuation(isAnswered(row)) || target[row] == EMPTY_POOL);
  }

  public Record payload(int row) {
    return kind(row).packer().readToKeep(words, payloadWord(row), references, payloadPlace(row));
  }

  public void setPayload(int row, Record payload) {
    kind(row).packer().write(payload, words, payloadWord(row), references, payloadPlace(row));
  }

  /** Null is a refusal. */
  public @Nullable Record answer(int row) {
    return isAnswered(row)
        ? answerPacker(row).readToKeep(words, answerWord(row), references, answerPlace(row))
        : null;
  }

  /** For a kind that has answers. */
  public void setAnswer(int row, @Nullable Record answer) {
    setAnswered(row, answer != null);
    if (answer != null) {
      answerPacker(row).write(answer, words, answerWord(row), references, answerPlace(row));
    }
  }

  private Packer answerPacker(int row) {
    return Objects.requireNonNull(kind(row).answer()).packer();
  }

  public @Nullable Record offer(int row) {
    return isOffered(row)
        ? offerPacker(row).readToKeep(words, offerWord(row), references, offerPlace(row))
        : null;
  }

  /** For a proposal. */
  public void setOffer(int row, @Nullable Record offer) {
    words[row * stride + offerAt] = offer == null ? 0 : 1;
    if (offer != null) {
      offerPacker(row).write(offer, words, offerWord(row), references, offerPlace(row));
    }
  }

  private Packer offerPacker(int row) {
    return kind(row).asker().codec().packer();
  }
}
