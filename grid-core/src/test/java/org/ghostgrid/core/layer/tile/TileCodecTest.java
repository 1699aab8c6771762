package org.ghostgrid.core.layer.tile;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.stream.IntStream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.IntCell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TileCodecTest {
  /** Checkpoints and digests hold these bytes. */
  @ParameterizedTest
  @ValueSource(ints = {0, 63, 64, -64, -65, Integer.MIN_VALUE, Integer.MAX_VALUE})
  void wholeNumbersHaveKryosBytesWhetherOrNotAllAreSmall(int last) {
    int[] cells = IntStream.range(0, Tile.CELLS).map(place -> place % 9 - 4).toArray();
    cells[Tile.CELLS - 1] = last;
    Output plain = new Output(4096);
    plain.writeBoolean(true);
    plain.writeInts(cells, 0, Tile.CELLS, false);
    RecordCodec codec = TileCodec.of(IntCell.class);
    Output out = new Output(4096);

    codec.write(out, new Tile.OfInts(cells));

    assertThat(out.toBytes()).isEqualTo(plain.toBytes());
    Input in = new Input(out.toBytes());
    assertThat(((Tile.OfInts) codec.read(in)).cells()).isEqualTo(cells);
    assertThat(in.end()).isTrue();
  }
}
