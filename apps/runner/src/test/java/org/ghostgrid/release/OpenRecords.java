package org.ghostgrid.release;

import static org.ghostgrid.release.Fold.bits;
import static org.ghostgrid.release.Fold.pick;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.release.FixedRecords.Gait;
import org.ghostgrid.release.FixedRecords.Hollow;
import org.ghostgrid.release.FixedRecords.Narrow;

/** Records with nulls, boxes, strings and lists. */
public final class OpenRecords implements Model {
  record Inner(Narrow narrow, Gait gait, Hollow hollow) {}

  record Gaps(long seed, Gait gait, Inner inner) {
    static Gaps of(long h, boolean holes) {
      int hole = holes ? Math.floorMod(h >> 20, 6) : -1;
      Inner inner =
          new Inner(
              hole == 0 ? null : Narrow.of(h),
              hole == 1 ? null : pick(h >> 4, Gait.values()),
              hole == 2 ? null : new Hollow());
      return new Gaps(h, hole == 3 ? null : pick(h, Gait.values()), hole == 4 ? null : inner);
    }

    long hash() {
      long outer = Fold.of(seed, any(gait));
      return inner == null
          ? outer
          : Fold.of(outer, any(inner.narrow), any(inner.gait), any(inner.hollow));
    }
  }

  record Wrappers(
      Boolean flag, Byte b, Short s, Character c, Integer i, Long l, Float f, Double d) {
    static Wrappers of(long h) {
      return new Wrappers(
          pick(h, true, false, null),
          pick(h >> 2, (byte) h, (byte) 0, null),
          pick(h >> 4, (short) h, (short) 0, null),
          pick(h >> 6, '\u20ac', '\0', null),
          pick(h >> 8, (int) h, 0, null),
          pick(h >> 10, h, 0L, null),
          pick(h >> 12, FixedRecords.single(h >> 20), null),
          pick(h >> 14, FixedRecords.real(h >> 24), null));
    }

    long hash() {
      return any(Arrays.asList(flag, b, s, c, i, l, f, d));
    }
  }

  record Worded(int number, String text, double real) {
    static Worded of(long h) {
      String text =
          pick(
              h,
              null,
              "",
              "a",
              " =1,\"2\"\n",
              "\u00e9\u4e16\ud83d\ude00",
              "long".repeat(20),
              "n" + h);
      return new Worded((int) h, text, FixedRecords.real(h >> 9));
    }

    long hash() {
      return Fold.of(number, any(text), bits(real));
    }
  }

  record Listed(List<Long> ids, List<Gait> gaits, List<List<String>> words, List<Narrow> parts) {
    Listed {
      ids = List.copyOf(ids);
    }

    static Listed of(long h) {
      return new Listed(
          LongStream.range(0, h & 3).mapToObj(i -> h >> i).toList(),
          pick(h >> 2, null, List.of(), Arrays.asList(Gait.RUN, null, Gait.STILL)),
          pick(h >> 5, List.of(List.of()), Arrays.asList(null, List.of("w" + (byte) h, ""))),
          pick(h >> 8, List.of(), Arrays.asList(Narrow.of(h), null)));
    }

    long hash() {
      return any(Arrays.asList(ids, gaits, words, parts));
    }
  }

  /** The hash codes of enums and records differ between JVMs; those of boxes and strings do not. */
  private static long any(Object value) {
    if (value instanceof List<?> list) {
      return Fold.of(list.size(), list.stream().mapToLong(OpenRecords::any).toArray());
    }
    if (value instanceof Gait gait) {
      return gait.pace();
    }
    if (value instanceof Record) {
      return value instanceof Narrow narrow ? narrow.hash() : 1;
    }
    return value == null ? Long.MAX_VALUE : value.hashCode();
  }

  @Override
  public void define(Blueprint model) {
    Workout.declare(model, "gaps", Gaps.class, (h, step) -> Gaps.of(h, true), Gaps::hash);
    // Nulls come in step 3, and are on their way out after step 5.
    Workout.declare(
        model, "late", Gaps.class, (h, step) -> Gaps.of(h, step >= 3 && step <= 5), Gaps::hash);
    // So few that one peer has a null while the others have none.
    Workout.declare(
        model, "rare", Gaps.class, (h, step) -> Gaps.of(h, step > 1 && h % 40 == 0), Gaps::hash);
    Workout.declare(model, "wrappers", Wrappers.class, (h, step) -> Wrappers.of(h), Wrappers::hash);
    Workout.declare(model, "worded", Worded.class, (h, step) -> Worded.of(h), Worded::hash);
    Workout.declare(model, "listed", Listed.class, (h, step) -> Listed.of(h), Listed::hash);
  }
}
