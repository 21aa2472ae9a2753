package gaitsmith.report.internal.files;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/**
 * One topic of JSON messages as an indexed MCAP file, without compression. The format is specified
 * at mcap.dev, and its makers publish no library for Java.
 */
public final class McapFile {
  private static final byte[] MAGIC = {(byte) 0x89, 'M', 'C', 'A', 'P', '0', '\r', '\n'};
  private static final int CHUNK_BYTES = 1 << 20;

  /** Of the one schema, and of the one channel. */
  private static final int ID = 1;

  // The records' opcodes.
  private static final int HEADER = 0x01;
  private static final int FOOTER = 0x02;
  private static final int SCHEMA = 0x03;
  private static final int CHANNEL = 0x04;
  private static final int MESSAGE = 0x05;
  private static final int CHUNK = 0x06;
  private static final int MESSAGE_INDEX = 0x07;
  private static final int CHUNK_INDEX = 0x08;
  private static final int STATISTICS = 0x0B;
  private static final int DATA_END = 0x0F;

  private final StreamedFile file;
  private final Fields definitions = new Fields();
  private final Fields chunkIndexes = new Fields();
  private Fields chunk = new Fields();
  private Fields messageIndex = new Fields();
  private long position;
  private long messages;
  private int chunks;

  // In nanoseconds.
  private long firstTime;
  private long chunkTime;
  private long lastTime;

  /** Begins a file whose messages follow this JSON Schema. */
  public McapFile(StreamedFile file, String topic, String schemaName, String schema) {
    this.file = file;
    definitions.record(
        SCHEMA, new Fields().u16(ID).text(schemaName).text("jsonschema").text(schema));
    definitions.record(CHANNEL, new Fields().u16(ID).u16(ID).text(topic).text("json").u32(0));
    write(new Fields().raw(MAGIC).record(HEADER, new Fields().text("").text("Gaitsmith")));
    write(definitions);
  }

  /** Adds a message, no earlier than the last. */
  public void add(double seconds, String json) {
    lastTime = Math.round(1e9 * seconds);
    firstTime = messages == 0 ? lastTime : firstTime;
    chunkTime = chunk.size() == 0 ? lastTime : chunkTime;
    messageIndex.u64(lastTime).u64(chunk.size());
    chunk.record(
        MESSAGE,
        new Fields()
            .u16(ID)
            .u32(messages++)
            .u64(lastTime)
            .u64(lastTime)
            .raw(json.getBytes(StandardCharsets.UTF_8)));
    if (chunk.size() >= CHUNK_BYTES) {
      writeChunk();
    }
  }

  private void writeChunk() {
    int size = chunk.size();
    CRC32 checksum = new CRC32();
    checksum.update(chunk.bytes());
    long start = position;
    write(
        new Fields()
            .record(
                CHUNK,
                new Fields()
                    .u64(chunkTime)
                    .u64(lastTime)
                    .u64(size)
                    .u32(checksum.getValue())
                    .text("")
                    .u64(size)
                    .raw(chunk.bytes())));
    long index = position;
    write(new Fields().record(MESSAGE_INDEX, new Fields().u16(ID).counted(messageIndex)));
    chunkIndexes.record(
        CHUNK_INDEX,
        new Fields()
            .u64(chunkTime)
            .u64(lastTime)
            .u64(start)
            .u64(index - start)
            .counted(new Fields().u16(ID).u64(index))
            .u64(position - index)
            .text("")
            .u64(size)
            .u64(size));
    chunks++;
    chunk = new Fields();
    messageIndex = new Fields();
  }

  /** Writes the summary. A checksum of zero means that there is none. */
  public void end() {
    if (chunk.size() > 0) {
      writeChunk();
    }
    write(new Fields().record(DATA_END, new Fields().u32(0)));
    long summary = position;
    write(definitions);
    write(chunkIndexes);
    // One schema, one channel, no attachments and no metadata.
    Fields statistics =
        new Fields()
            .u64(messages)
            .u16(1)
            .u32(1)
            .u32(0)
            .u32(0)
            .u32(chunks)
            .u64(firstTime)
            .u64(lastTime);
    write(new Fields().record(STATISTICS, statistics.counted(new Fields().u16(ID).u64(messages))));
    write(new Fields().record(FOOTER, new Fields().u64(summary).u64(0).u32(0)).raw(MAGIC));
  }

  private void write(Fields fields) {
    file.write(fields.bytes());
    position += fields.size();
  }

  /** Little-endian fields, one after another. */
  private static final class Fields {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Fields u16(int value) {
      return integer(value, Short.BYTES);
    }

    Fields u32(long value) {
      return integer(value, Integer.BYTES);
    }

    Fields u64(long value) {
      return integer(value, Long.BYTES);
    }

    private Fields integer(long value, int length) {
      out.write(
          ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(value).array(),
          0,
          length);
      return this;
    }

    Fields raw(byte[] bytes) {
      out.writeBytes(bytes);
      return this;
    }

    Fields text(String text) {
      return counted(new Fields().raw(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** An array or a map, after its length in bytes. */
    Fields counted(Fields entries) {
      return u32(entries.size()).raw(entries.bytes());
    }

    Fields record(int opcode, Fields content) {
      return integer(opcode, 1).u64(content.size()).raw(content.bytes());
    }

    int size() {
      return out.size();
    }

    byte[] bytes() {
      return out.toByteArray();
    }
  }
}
