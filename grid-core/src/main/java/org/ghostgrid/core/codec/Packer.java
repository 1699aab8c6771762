package org.ghostgrid.core.codec;

import org.jspecify.annotations.Nullable;

/**
 * Stores the records of one type in columns: as words if they hold only primitives, enums and other
 * such records, and else as references. Every method takes a place in both kinds of column, and
 * uses the one that it needs.
 */
public abstract class Packer {
  private static final ClassValue<Packer> PACKERS =
      new ClassValue<>() {
        @Override
        protected Packer computeValue(Class<?> type) {
          return PackerGenerator.generate(type)
              .orElseGet(() -> new ByReference(ListFreezer.of(type.asSubclass(Record.class))));
        }
      };

  private record Nothing() {}

  protected Packer() {}

  public static Packer of(Class<? extends Record> type) {
    return PACKERS.get(type);
  }

  /** For columns that keep no state. */
  public static Packer none() {
    return of(Nothing.class);
  }

  /** How many words a record takes. */
  public abstract int width();

  public abstract Record read(long[] words, int at, Object[] references, int place);

  public abstract void write(Record value, long[] words, int at, Object[] references, int place);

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
