package org.ghostgrid.core.codec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stores the records of one type in columns: as words if they hold only primitives, enums, vectors
 * of a declared length and other such records, and else as references. Every method takes a place
 * in both kinds of column, and uses the one that it needs.
 *
 * <p>A vector that {@link #read} gives is a view of the words. It keeps its items until {@link
 * #endTurn}, as long as only this thread changes that record, and only through {@link #write}. The
 * array may be given up for a copy meanwhile. After any other change it fails.
 */
public abstract class Packer {
  private static final ClassValue<Packer> PACKERS =
      new ClassValue<>() {
        @Override
        protected Packer computeValue(Class<?> type) {
          Packer packer =
              PackerGenerator.generate(type)
                  .orElseGet(() -> new ByReference(ListFreezer.of(type.asSubclass(Record.class))));
          if (packer.hasViews()) {
            anyHasViews = true;
          }
          return packer;
        }
      };

  /** Set before any view is made. A thread that sees it late only keeps its log for longer. */
  private static boolean anyHasViews;

  private record Nothing() {}

  protected Packer() {}

  public static Packer of(Class<? extends Record> type) {
    return PACKERS.get(type);
  }

  /** Why a type that {@link #usesReferences} does so, as a clause. */
  public static String obstacle(Class<?> type) {
    return WordLayout.obstacle(type).orElse(type.getName() + " is closed to the engine");
  }

  /** For columns that keep no state. */
  public static Packer none() {
    return of(Nothing.class);
  }

  /** How many words a record takes. */
  public abstract int width();

  /** For model code, or to be written elsewhere at once. */
  public abstract Record read(long[] words, int at, Object[] references, int place);

  /** A record that stays as it is whatever becomes of the words, and that any thread may keep. */
  public final Record readToKeep(long[] words, int at, Object[] references, int place) {
    return hasViews()
        ? read(Arrays.copyOfRange(words, at, at + width()), 0, references, place)
        : read(words, at, references, place);
  }

  public abstract void write(Record value, long[] words, int at, Object[] references, int place);

  /** Whether {@link #read} gives views of the words. */
  public boolean hasViews() {
    return false;
  }

  /**
   * Frees what this thread has saved of the vectors that it overwrote. Call it after each turn, or
   * at least each task, and never while model code is running on this thread. It is one test of a
   * flag until some record declares a vector's length.
   */
  public static void endTurn() {
    if (anyHasViews) {
      VectorType.endTurn();
    }
  }

  public final boolean usesReferences() {
    return this instanceof ByReference;
  }

  /** What generated code stores for an enum, which may be null. */
  @SuppressWarnings("EnumOrdinal") // The handshake compares the constants, in order.
  public static int codeOf(@Nullable Enum<?> constant) {
    return constant == null ? 0 : constant.ordinal() + 1;
  }

  private static final class ByReference extends Packer {
    private final ListFreezer lists;

    ByReference(ListFreezer lists) {
      this.lists = lists;
    }

    @Override
    public int width() {
      return 0;
    }

    @Override
    public Record read(long[] words, int at, Object[] references, int place) {
      return (Record) references[place];
    }

    @Override
    public void write(Record value, long[] words, int at, Object[] references, int place) {
      references[place] = lists.freeze(value);
    }
  }
}
