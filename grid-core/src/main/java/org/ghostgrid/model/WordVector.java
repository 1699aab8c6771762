package org.ghostgrid.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Ints} and {@link Doubles} share: a <em>place</em> in an array of words, and a few
 * patches on top of it.
 *
 * <pre>place: stamp | word 0 | word 1 | ...</pre>
 *
 * <p>A vector that the model made has an array of its own, which nobody writes. One that was read
 * from the engine's columns is a <em>view</em> of them. Every write there gives the place a stamp
 * that no other write has, so a view that finds the stamp it began with finds its own words too.
 * One that does not takes them from the {@link UndoLog}, or fails.
 *
 * <p>The slow paths are static and take fields, since the JIT allocates any object that is passed
 * to a method that it does not inline. The engine's {@code VectorType} reaches the rest by method
 * handles, so that it is no part of the API.
 */
abstract class WordVector {
  private static final long OWN_STAMP = -1;
  private static final int NO_PATCH = -1;

  /** Past this, a copy is cheaper than looking through them at each read. */
  private static final int MAX_PATCHES = 8;

  private record Patch(int index, long word, int count, @Nullable Patch earlier) {}

  private final int size;
  private final long[] words;
  private final int at;
  private final long stamp;

  // The latest patch is in fields, so that a single one needs no object.
  private final int patchIndex;
  private final long patchWord;
  private final @Nullable Patch earlier;

  WordVector(int size, long[] words, int at) {
    this.size = size;
    this.words = words;
    this.at = at;
    stamp = words[at];
    patchIndex = NO_PATCH;
    patchWord = 0;
    earlier = null;
  }

  /** Another with one word changed. */
  WordVector(WordVector base, int index, long word) {
    size = base.size;
    patchIndex = index;
    patchWord = word;
    boolean replaces = base.patchIndex == NO_PATCH || base.patchIndex == index;
    int patches = base.earlier == null ? 1 : base.earlier.count + 1;
    if (replaces || patches < MAX_PATCHES) {
      words = base.words;
      at = base.at;
      stamp = base.stamp;
      earlier =
          replaces
              ? base.earlier
              : new Patch(base.patchIndex, base.patchWord, patches, base.earlier);
    } else {
      words = base.copyOfPlace();
      at = 0;
      stamp = OWN_STAMP;
      earlier = null;
    }
  }

  /** An array that holds one place, of zeros. */
  static long[] newPlace(int wordCount) {
    long[] place = new long[1 + wordCount];
    place[0] = OWN_STAMP;
    return place;
  }

  static int checkedSize(int size) {
    if (size < 0 || size == Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a vector cannot have " + size + " items");
    }
    return size;
  }

  /** How many items there are. */
  public int size() {
    return size;
  }

  abstract int wordCount();

  final int checked(int index) {
    return Objects.checkIndex(index, size);
  }

  final long word(int index) {
    if (index == patchIndex) {
      return patchWord;
    }
    long word = words[at + 1 + index];
    return earlier == null && words[at] == stamp
        ? word
        : slowWord(words, at, stamp, earlier, index);
  }

  private static long slowWord(
      long[] words, int at, long stamp, @Nullable Patch patches, int index) {
    for (Patch patch = patches; patch != null; patch = patch.earlier) {
      if (patch.index == index) {
        return patch.word;
      }
    }
    long word = words[at + 1 + index];
    return words[at] == stamp ? word : UndoLog.ofThread().wordAsOf(stamp, words[at], index, word);
  }

  /** Whether the words are the engine's, which only the running turn may rely on. */
  final boolean isView() {
    return stamp != OWN_STAMP;
  }

  /** A new place with these items. */
  final long[] copyOfPlace() {
    return slowCopy(words, at, stamp, wordCount(), patchIndex, patchWord, earlier);
  }

  private static long[] slowCopy(
      long[] words, int at, long stamp, int count, int index, long word, @Nullable Patch earlier) {
    long[] place = Arrays.copyOfRange(words, at, at + 1 + count);
    if (words[at] != stamp) {
      UndoLog.ofThread().rollBack(place, stamp);
    }
    place[0] = OWN_STAMP;
    applyPatches(place, 0, index, word, earlier);
    return place;
  }

  private static void applyPatches(
      long[] target, int to, int index, long word, @Nullable Patch earlier) {
    if (earlier != null) {
      applyPatches(target, to, earlier.index, earlier.word, earlier.earlier);
    }
    if (index != NO_PATCH) {
      target[to + 1 + index] = word;
    }
  }

  /** Writes the items to a place in the engine's columns: only the patches, if it came from it. */
  final void writeTo(long[] target, int to) {
    if (words != target || at != to || target[to] != stamp) {
      slowWrite(words, at, stamp, wordCount(), patchIndex, patchWord, earlier, target, to);
    } else if (patchIndex != NO_PATCH) {
      if (earlier != null) {
        slowPatch(target, to, earlier);
      }
      UndoLog.ofThread().set(target, to, patchIndex, patchWord);
    }
  }

  private static void slowPatch(long[] target, int to, Patch patch) {
    if (patch.earlier != null) {
      slowPatch(target, to, patch.earlier);
    }
    UndoLog.ofThread().set(target, to, patch.index, patch.word);
  }

  private static void slowWrite(
      long[] words,
      int at,
      long stamp,
      int count,
      int index,
      long word,
      @Nullable Patch earlier,
      long[] target,
      int to) {
    boolean isCurrent = words[at] == stamp;
    long[] source = isCurrent ? words : slowCopy(words, at, stamp, count, NO_PATCH, 0, null);
    UndoLog.ofThread().saveAll(target, to, count);
    System.arraycopy(source, isCurrent ? at + 1 : 1, target, to + 1, count);
    applyPatches(target, to, index, word, earlier);
  }

  final boolean hasItemsOf(WordVector other) {
    boolean same = size == other.size;
    for (int index = 0; same && index < wordCount(); index++) {
      same = word(index) == other.word(index);
    }
    return same;
  }
}
