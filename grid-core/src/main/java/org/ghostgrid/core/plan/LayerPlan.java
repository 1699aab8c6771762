package org.ghostgrid.core.plan;

import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.layer.tile.TileCodec;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.model.Founder;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.RealCell;
import org.jspecify.annotations.Nullable;

/**
 * A declared layer, and the numbering of its cells and {@linkplain Tile tiles}. Both have negative
 * ids, clear of any agent's. Tiles are numbered row by row from the lowest y.
 */
public final class LayerPlan<C extends Record> extends SpeciesPlan<C> implements Layer<C> {
  /** Each peer keeps an index entry per tile of the whole layer. */
  static final long MAX_TILES = 1 << 28;

  private static final int NUMBER_BITS = 44;
  private static final long TILE_BIT = 1L << 62;

  private final int ordinal;
  private final Class<C> type;
  private final CellGrid grid;
  private final int tileColumns;
  private @Nullable Counted counted;

  LayerPlan(
      Declarations model,
      String name,
      int ordinal,
      Class<C> type,
      CellGrid grid,
      Function<Founder, C> initial) {
    super(model, name, TileCodec.of(type), initial);
    this.ordinal = ordinal;
    this.type = type;
    this.grid = grid;
    tileColumns = tilesFor(grid.columns().cells());
  }

  private static int tilesFor(int cells) {
    return (cells + Tile.SIDE - 1) >> Tile.SHIFT;
  }

  /** The agents that a count layer counts, and how many times each. */
  public record Counted(SpeciesPlan<?> species, ToIntFunction<?> times) {}

  void count(Counted agents) {
    counted = agents;
  }

  /** Null unless it is a count layer. */
  public @Nullable Counted counted() {
    return counted;
  }

  /** For a cell of a count layer whose total is no int. */
  public String describeOverflow(int column, int row, long total) {
    return "the count layer %s adds up to %s in the cell at (%s, %s), and a cell holds whole numbers within ±2147483647; count in larger units"
        .formatted(name(), total, grid.columns().centre(column), grid.rows().centre(row));
  }

  /** Whether its values are integers. */
  public boolean isWhole() {
    return type == IntCell.class;
  }

  /** Whether a cell is one number, whole or real, and no record of the model's. */
  public boolean isNumeric() {
    return isWhole() || type == RealCell.class;
  }

  /** How many words a cell takes, as its {@link Packer} has it. */
  public int cellWords() {
    return Packer.of(type).width();
  }

  @Override
  public Class<? extends Record> stateType() {
    return type;
  }

  public CellGrid grid() {
    return grid;
  }

  @Override
  public double cellWidth() {
    return grid.columns().size();
  }

  @Override
  public double cellHeight() {
    return grid.rows().size();
  }

  @Override
  public double extent() {
    return 0.5 * (Tile.SIDE + 2) * grid.longerSide();
  }

  public int tileColumns() {
    return tileColumns;
  }

  public long tiles() {
    return (long) tileColumns * tilesFor(grid.rows().cells());
  }

  public int tileOf(int column, int row) {
    return (row >> Tile.SHIFT) * tileColumns + (column >> Tile.SHIFT);
  }

  public static int placeInTile(int column, int row) {
    return (row & (Tile.SIDE - 1)) << Tile.SHIFT | (column & (Tile.SIDE - 1));
  }

  public int firstColumn(int tile) {
    return (tile % tileColumns) << Tile.SHIFT;
  }

  public int firstRow(int tile) {
    return (tile / tileColumns) << Tile.SHIFT;
  }

  /** Fewer than a tile's side at the far edge of the world. */
  public int columnsIn(int tile) {
    return Math.min(Tile.SIDE, grid.columns().cells() - firstColumn(tile));
  }

  public int rowsIn(int tile) {
    return Math.min(Tile.SIDE, grid.rows().cells() - firstRow(tile));
  }

  public long tileId(int tile) {
    return ~(TILE_BIT | (long) ordinal << NUMBER_BITS | tile);
  }

  public static int tileWithId(long id) {
    return (int) ~id;
  }

  public long cellId(int column, int row) {
    return ~((long) ordinal << NUMBER_BITS | ((long) row * grid.columns().cells() + column));
  }

  /** The cell at a place of a tile. */
  public long cellIdIn(int tile, int place) {
    return cellId(
        firstColumn(tile) + (place & (Tile.SIDE - 1)), firstRow(tile) + (place >> Tile.SHIFT));
  }

  public long cellIdAt(double x, double y) {
    return cellId(grid.columns().cellOf(x), grid.rows().cellOf(y));
  }

  /** The tile of the cell with an id, above its place in the tile; -1 if there is no such cell. */
  public long tileAndPlace(long cellId) {
    long number = ~cellId - ((long) ordinal << NUMBER_BITS);
    if (cellId >= 0 || number < 0 || number >= grid.cells()) {
      return -1;
    }
    int row = (int) (number / grid.columns().cells());
    int column = (int) (number - (long) row * grid.columns().cells());
    return Tile.unit(tileOf(column, row), placeInTile(column, row));
  }

  /** One for a number, whose cells are yet to be set. */
  public Tile emptyTile(int tile) {
    if (isNumeric()) {
      return isWhole()
          ? new Tile.OfInts(new int[Tile.CELLS])
          : new Tile.OfReals(new double[Tile.CELLS]);
    }
    return Tile.OfWords.blank(Packer.of(type), columnsIn(tile), rowsIn(tile));
  }

  /** One of its cells, for a modeller to read. */
  public String describe(long cellId, Record state) {
    long unit = tileAndPlace(cellId);
    return describe(cellId, centreX(unit), centreY(unit), 0, state);
  }

  /** Of a cell, by its {@link #tileAndPlace}. */
  public double centreX(long unit) {
    return grid.columns().centre(firstColumn(Tile.tileOf(unit)) + Tile.placeOf(unit) % Tile.SIDE);
  }

  public double centreY(long unit) {
    return grid.rows().centre(firstRow(Tile.tileOf(unit)) + Tile.placeOf(unit) / Tile.SIDE);
  }

  /** Of a cell of a {@linkplain #isNumeric numeric} layer. */
  public static double valueOf(Record state) {
    return state instanceof IntCell cell ? cell.value() : ((RealCell) state).value();
  }
}
