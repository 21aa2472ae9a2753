package com.example.g1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** One of Unitree's messages, held as its C struct. The last word is a CRC of all the others. */
abstract class Message {
  /** The messages have this many motors, whatever the robot has. */
  static final int SLOTS = 35;

  private static final int POLYNOMIAL = 0x04C11DB7;

  final Layout layout;
  final ByteBuffer struct;

  /** Its name in DDS. */
  final String type;

  Message(String type, Layout layout) {
    this.type = type;
    this.layout = layout;
    struct = ByteBuffer.allocate(layout.structSize()).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Copies another of the same type. */
  final void set(Message other) {
    struct.put(0, other.struct.array());
  }

  /** Writes the CRC. */
  final void seal() {
    struct.putInt(crcAt(), crc());
  }

  final boolean isIntact() {
    return struct.getInt(crcAt()) == crc();
  }

  private int crcAt() {
    return struct.capacity() - Integer.BYTES;
  }

  /** Over whole words, highest bit first, from all ones and with no final inversion. */
  final int crc() {
    int crc = -1;
    for (int at = 0; at < crcAt(); at += Integer.BYTES) {
      crc ^= struct.getInt(at);
      for (int bit = 0; bit < Integer.SIZE; bit++) {
        crc = crc < 0 ? (crc << 1) ^ POLYNOMIAL : crc << 1;
      }
    }
    return crc;
  }

  /** One of some floats in a row. */
  final double real(int first, int index) {
    return struct.getFloat(first + index * Float.BYTES);
  }
}
