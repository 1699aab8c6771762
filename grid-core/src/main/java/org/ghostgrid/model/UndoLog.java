package org.ghostgrid.model;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The words that one thread has overwritten in its running turn, for the views that still stand for
 * them; see {@link WordVector}.
 *
 * <pre>entry: the place's stamp before | first index | count | the words before</pre>
 *
 * <p>The stamp that a write leaves is its entry's position among all that the thread ever logged.
 * So a place's stamp leads back through its own writes, and no others.
 */
final class UndoLog {
  private static final ThreadLocal<UndoLog> LOGS = ThreadLocal.withInitial(UndoLog::new);
  private static final int HEAD = 3;
  private static final int FIRST_WORDS = 256;
  private static final int MAX_IDLE_WORDS = 1 << 20;
  private static final int MAX_WORDS = 1 << 30;

  /**
   * The stamp of position 0. Stamps travel with their words, so each thread of each peer counts
   * from a random start: two are equal with a chance of 2⁻⁶⁴. No result depends on them.
   */
  private long firstStamp = ThreadLocalRandom.current().nextLong();

  /** Counts the other way, for writes that need no entry. */
  private long unloggedStamp = firstStamp;

  private long[] entries = new long[FIRST_WORDS];
  private int size;

  static UndoLog ofThread() {
    return LOGS.get();
  }

  /** After this, a view whose place was written fails. */
  static void endTurn() {
    UndoLog log = ofThread();
    log.firstStamp += log.size;
    log.size = 0;
    if (log.entries.length > MAX_IDLE_WORDS) {
      log.entries = new long[FIRST_WORDS];
    }
  }

  /** Changes one word of a place. */
  void set(long[] words, int at, int index, long word) {
    int saved = begin(words, at, index, 1);
    entries[saved] = words[at + 1 + index];
    words[at + 1 + index] = word;
  }

  /** Readies a place for the caller to change all its words. */
  void saveAll(long[] words, int at, int count) {
    if (words[at] == 0) {
      // It was never written, so nobody has read it. The first states thus fill no log.
      words[at] = --unloggedStamp;
    } else {
      int saved = begin(words, at, 0, count);
      System.arraycopy(words, at + 1, entries, saved, count);
    }
  }

  /** Restamps a place, and returns where its words are to be saved. */
  private int begin(long[] words, int at, int from, int count) {
    int entry = size;
    if (entry + HEAD + count > entries.length) {
      grow(entry + HEAD + count);
    }
    size = entry + HEAD + count;
    entries[entry] = words[at];
    entries[entry + 1] = from;
    entries[entry + 2] = count;
    words[at] = firstStamp + entry;
    return entry + HEAD;
  }

  private void grow(int needed) {
    if (needed > MAX_WORDS) {
      throw new IllegalStateException("one turn may overwrite at most 8 GiB of vectors");
    }
    entries = Arrays.copyOf(entries, (int) Math.min(MAX_WORDS, 2L * needed));
  }

  /** What a word was when its place had a stamp, given the stamp and the word that it has now. */
  long wordAsOf(long wanted, long latest, int index, long latestWord) {
    long word = latestWord;
    for (long stamp = latest; stamp != wanted; ) {
      int entry = entryOf(stamp);
      int offset = index - (int) entries[entry + 1];
      if (offset >= 0 && offset < entries[entry + 2]) {
        word = entries[entry + HEAD + offset];
      }
      stamp = entries[entry];
    }
    return word;
  }

  /** Takes the copy of a place back to when it had a stamp. */
  void rollBack(long[] place, long wanted) {
    while (place[0] != wanted) {
      int entry = entryOf(place[0]);
      System.arraycopy(
          entries, entry + HEAD, place, 1 + (int) entries[entry + 1], (int) entries[entry + 2]);
      place[0] = entries[entry];
    }
  }

  private int entryOf(long stamp) {
    long entry = stamp - firstStamp;
    if (entry < 0 || entry >= size) {
      throw new IllegalStateException(
          "an Ints or Doubles was kept from an earlier turn, or given to another thread, and is"
              + " valid only during its own turn; keep it in a state instead");
    }
    return (int) entry;
  }
}
