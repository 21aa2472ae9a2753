package com.example.g1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Supplier;
import us.ihmc.idl.CDR;
import us.ihmc.idl.InterchangeSerializer;
import us.ihmc.pubsub.TopicDataType;
import us.ihmc.pubsub.common.SerializedPayload;

/** Tells the DDS library how to send a {@link Message}: four bytes of header, and then its CDR. */
final class MessageType<T extends Message> implements TopicDataType<T> {
  private static final int HEADER = 4;

  private final Supplier<T> factory;
  private final T sample;

  MessageType(Supplier<T> factory) {
    this.factory = factory;
    sample = factory.get();
  }

  @Override
  public void serialize(T message, SerializedPayload payload) {
    CDR.writeEncapsulation(payload);
    message.layout.toWire(message.struct, payload.getData(), HEADER);
    payload.setLength(getTypeSize());
  }

  /** One that is too short is left with a wrong CRC. */
  @Override
  public void deserialize(SerializedPayload payload, T message) {
    ByteBuffer wire = payload.getData();
    if (wire.limit() < getTypeSize()) {
      message.struct.putInt(message.struct.capacity() - Integer.BYTES, ~message.crc());
      return;
    }
    wire.order((wire.get(1) & 1) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    message.layout.fromWire(wire, HEADER, message.struct);
  }

  @Override
  public int getTypeSize() {
    return HEADER + sample.layout.wireSize();
  }

  @Override
  public String getName() {
    return sample.type;
  }

  @Override
  public T createData() {
    return factory.get();
  }

  @Override
  public TopicDataType<T> newInstance() {
    return new MessageType<>(factory);
  }

  @Override
  public void copy(T source, T target) {
    target.set(source);
  }

  // The library calls these four only for a message inside another, or for JSON and its like.

  @Override
  public void serialize(T message, CDR cdr) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void deserialize(T message, CDR cdr) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void serialize(T message, InterchangeSerializer serializer) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void deserialize(InterchangeSerializer serializer, T message) {
    throw new UnsupportedOperationException();
  }
}
