package com.example.g1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a message's numbers lie, in its C struct and on the wire. Unitree's CRC is of the struct,
 * but DDS sends CDR. Both align a number to its size; only C also pads a nested struct to 4 bytes.
 */
final class Layout {
  private record Field(int inStruct, int onWire, int size) {}

  private final List<Field> fields = new ArrayList<>();
  private int structSize;
  private int wireSize;

  /** Adds numbers of 1, 2 or 4 bytes each, and returns where the first is in the struct. */
  int add(int count, int size) {
    int first = aligned(structSize, size);
    for (int i = 0; i < count; i++) {
      Field field = new Field(aligned(structSize, size), aligned(wireSize, size), size);
      fields.add(field);
      structSize = field.inStruct + size;
      wireSize = field.onWire + size;
    }
    return first;
  }

  /** Marks the start or the end of a nested struct. */
  void pad() {
    structSize = aligned(structSize, Integer.BYTES);
  }

  private static int aligned(int offset, int size) {
    return (offset + size - 1) / size * size;
  }

  int structSize() {
    return structSize;
  }

  int wireSize() {
    return wireSize;
  }

  /** Copies each number to CDR that starts at an index of the wire, in each buffer's byte order. */
  void toWire(ByteBuffer struct, ByteBuffer wire, int start) {
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      copy(struct, field.inStruct, wire, start + field.onWire, field.size);
    }
  }

  /** The reverse, which leaves the struct's padding as it is. */
  void fromWire(ByteBuffer wire, int start, ByteBuffer struct) {
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      copy(wire, start + field.onWire, struct, field.inStruct, field.size);
    }
  }

  private static void copy(ByteBuffer from, int source, ByteBuffer to, int target, int size) {
    switch (size) {
      case Byte.BYTES -> to.put(target, from.get(source));
      case Short.BYTES -> to.putShort(target, from.getShort(source));
      default -> to.putInt(target, from.getInt(source));
    }
  }
}
