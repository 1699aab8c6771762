package org.ghostgrid.core.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PackerTest {
  private enum Health {
    WELL,
    ILL
  }

  private record Small(boolean on, byte octet, short half, char letter, Health health) {}

  private record Wide(int whole, long big, float single, double real, Small nested, Small other) {}

  private record Checked(int count) {
    Checked {
      if (count < 0) {
        throw new IllegalArgumentException("negative");
      }
    }
  }

  private record Doubling(int count) {
    Doubling {
      count *= 2;
    }
  }

  private record Swapping(int first, int second) {
    Swapping(int first, int second) {
      this.first = second;
      this.second = first;
    }
  }

  private record Masked(int count) {
    @Override
    public int count() {
      return -count;
    }
  }

  private record Named(String name) {}

  private record Holder(Doubling inner) {}

  @Test
  void smallComponentsShareAWord() {
    assertThat(Packer.of(Small.class).width()).isEqualTo(1);
    assertThat(Packer.none().width()).isZero();
  }

  @Test
  void everyValueComesBackAndLeavesItsNeighboursAlone() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      assertComesBack(
          new Wide(
              random.nextInt(),
              random.nextLong(),
              Float.intBitsToFloat(random.nextInt()),
              trial % 9 == 0 ? -0.0 : Double.longBitsToDouble(random.nextLong()),
              small(random),
              trial % 3 == 0 ? null : small(random)));
    }
  }

  @Test
  void aCheckingConstructorOrAnOwnAccessorIsNoObstacle() {
    assertComesBack(new Checked(3));
    assertComesBack(new Masked(3));
  }

  @Test
  void aRecordThatWordsCouldNotBringBackIsKeptByReference() {
    for (Record value :
        List.of(new Doubling(1), new Swapping(1, 2), new Named("a"), new Holder(new Doubling(1)))) {
      Packer packer = Packer.of(value.getClass());
      Object[] references = new Object[2];
      packer.write(value, new long[0], 0, references, 1);

      assertThat(packer.read(new long[0], 0, references, 1)).isSameAs(value);
    }
  }

  @Test
  void aRecordOfAnotherClassLoaderIsPacked() throws Exception {
    URL classes = PackerTest.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes}, Packer.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return name.startsWith(PackerTest.class.getName())
                ? findClass(name)
                : super.loadClass(name, resolve);
          }
        }) {
      Class<? extends Record> type =
          loader.loadClass(Checked.class.getName()).asSubclass(Record.class);
      Record value = Packer.of(type).read(new long[] {7}, 0, new Object[0], 0);

      assertThat(value)
          .isInstanceOf(type)
          .isNotInstanceOf(Checked.class)
          .hasToString("Checked[count=7]");
    }
  }

  private static Small small(Random random) {
    Health[] healths = {Health.WELL, Health.ILL, null};
    return new Small(
        random.nextBoolean(),
        (byte) random.nextInt(),
        (short) random.nextInt(),
        (char) random.nextInt(),
        healths[random.nextInt(3)]);
  }

  private static void assertComesBack(Record value) {
    Packer packer = Packer.of(value.getClass());
    long[] words = new long[packer.width() + 2];
    Arrays.fill(words, -1);
    packer.write(value, words, 1, new Object[0], 0);

    assertThat(packer.read(words, 1, new Object[0], 0)).isEqualTo(value).isNotSameAs(value);
    assertThat(words).startsWith(-1).endsWith(-1);
  }
}
