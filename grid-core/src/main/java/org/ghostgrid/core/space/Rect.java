package org.ghostgrid.core.space;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The half-open rectangle {@code [x0, x1) × [y0, y1)}. */
public record Rect(double x0, double y0, double x1, double y1) {
  public Rect {
    // Adding zero turns -0.0 into 0.0, so that equal rectangles have equal bits.
    x0 += 0.0;
    y0 += 0.0;
    x1 += 0.0;
    y1 += 0.0;
  }

  public double width() {
    return x1 - x0;
  }

  public double height() {
    return y1 - y0;
  }

  public double longerSide() {
    return Math.max(width(), height());
  }

  public boolean isEmpty() {
    return !(x0 < x1 && y0 < y1);
  }

  public double area() {
    return isEmpty() ? 0 : width() * height();
  }

  public boolean contains(double x, double y) {
    return x >= x0 && x < x1 && y >= y0 && y < y1;
  }

  public boolean encloses(Rect other) {
    return other.x0 >= x0 && other.x1 <= x1 && other.y0 >= y0 && other.y1 <= y1;
  }

  /** The common part, which may be {@linkplain #isEmpty empty}. */
  public Rect intersection(Rect other) {
    return new Rect(
        Math.max(x0, other.x0),
        Math.max(y0, other.y0),
        Math.min(x1, other.x1),
        Math.min(y1, other.y1));
  }

  /** Of the two across its longer side. */
  public Rect half(boolean upper) {
    boolean wide = width() >= height();
    double x = wide ? x0 + width() / 2 : upper ? x0 : x1;
    double y = wide ? (upper ? y0 : y1) : y0 + height() / 2;
    return upper ? new Rect(x, y, x1, y1) : new Rect(x0, y0, x, y);
  }

  /** Wider by a margin on every side; a negative one shrinks it. */
  public Rect grown(double margin) {
    return new Rect(x0 - margin, y0 - margin, x1 + margin, y1 + margin);
  }

  /** The least rectangle that holds both. */
  public Rect hull(Rect other) {
    return new Rect(
        Math.min(x0, other.x0),
        Math.min(y0, other.y0),
        Math.max(x1, other.x1),
        Math.max(y1, other.y1));
  }

  /** With digits down to a thousandth of its size, for people to read. */
  public String toShortString() {
    double size = longerSide();
    double scale = size > 0 ? Math.pow(10, Math.max(0, 3 - Math.floor(Math.log10(size)))) : 1000;
    return DoubleStream.of(x0, y0, x1, y1)
        .mapToObj(value -> plain(Math.rint(value * scale) / scale))
        .collect(Collectors.joining(" "));
  }

  /** As a config writes it: {@code x0 y0 x1 y1}. */
  @Override
  public String toString() {
    return plain(x0) + " " + plain(y0) + " " + plain(x1) + " " + plain(y1);
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  public static Rect around(Geometry shape) {
    return of(shape.getEnvelopeInternal());
  }

  public static Rect of(Envelope box) {
    return new Rect(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  public Envelope envelope() {
    return new Envelope(x0, x1, y0, y1);
  }
}
