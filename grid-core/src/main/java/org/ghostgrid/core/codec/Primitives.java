package org.ghostgrid.core.codec;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;

/** The encoding of each primitive, under the names that {@link ComponentCodec} looks up. */
final class Primitives {
  private Primitives() {}

  static void writeBoolean(Output out, boolean value) {
    out.writeBoolean(value);
  }

  static boolean readBoolean(Input in) {
    return in.readBoolean();
  }

  static void writeByte(Output out, byte value) {
    out.writeByte(value);
  }

  static byte readByte(Input in) {
    return in.readByte();
  }

  static void writeShort(Output out, short value) {
    out.writeShort(value);
  }

  static short readShort(Input in) {
    return in.readShort();
  }

  static void writeChar(Output out, char value) {
    out.writeChar(value);
  }

  static char readChar(Input in) {
    return in.readChar();
  }

  static void writeInt(Output out, int value) {
    out.writeVarInt(value, false);
  }

  static int readInt(Input in) {
    return in.readVarInt(false);
  }

  static void writeLong(Output out, long value) {
    out.writeVarLong(value, false);
  }

  static long readLong(Input in) {
    return in.readVarLong(false);
  }

  /** Not the raw bits, since those of a NaN differ between processors. */
  static void writeFloat(Output out, float value) {
    out.writeInt(Float.floatToIntBits(value));
  }

  static float readFloat(Input in) {
    return Float.intBitsToFloat(in.readInt());
  }

  static void writeDouble(Output out, double value) {
    out.writeLong(Double.doubleToLongBits(value));
  }

  static double readDouble(Input in) {
    return Double.longBitsToDouble(in.readLong());
  }
}
