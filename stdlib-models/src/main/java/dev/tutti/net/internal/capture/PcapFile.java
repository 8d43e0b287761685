package dev.tutti.net.internal.capture;

import dev.tutti.net.Packet;
import dev.tutti.runtime.ResultFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The pcap format (draft-ietf-opsawg-pcap), little-endian and with times in nanoseconds. */
final class PcapFile {
  static final int RECORD_HEADER = 16;

  private static final int FILE_HEADER = 24;
  private static final int NANOSECOND_MAGIC = 0xA1B23C4D;
  private static final int LINKTYPE_PPP = 9;
  private static final long PICOS_PER_NANO = 1000;
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  private final ResultFile file;
  private final int snapLength;
  private final Frames frames;

  /** Room for one record, which all files share. It is zeros between calls. */
  private final byte[] scratch;

  private PcapFile(ResultFile file, int snapLength, Frames frames, byte[] scratch) {
    this.file = file;
    this.snapLength = Math.min(snapLength, Packet.MAX_SIZE);
    this.frames = frames;
    this.scratch = scratch;
  }

  static PcapFile begin(ResultFile file, int snapLength, Frames frames, byte[] scratch) {
    PcapFile pcap = new PcapFile(file, snapLength, frames, scratch);
    ByteBuffer header = ByteBuffer.allocate(FILE_HEADER).order(ByteOrder.LITTLE_ENDIAN);
    header.putInt(NANOSECOND_MAGIC).putShort((short) 2).putShort((short) 4); // Version 2.4.
    header.putLong(0).putInt(pcap.snapLength).putInt(LINKTYPE_PPP);
    file.write(header.array(), 0, FILE_HEADER);
    return pcap;
  }

  void write(long time, Packet packet) {
    ByteBuffer frame = ByteBuffer.wrap(scratch, RECORD_HEADER, Packet.MAX_SIZE).slice();
    int length = frames.encode(packet, frame);
    int kept = Math.min(length, snapLength);
    long nanos = time / PICOS_PER_NANO;
    ByteBuffer.wrap(scratch)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt((int) (nanos / NANOS_PER_SECOND))
        .putInt((int) (nanos % NANOS_PER_SECOND))
        .putInt(kept)
        .putInt(length);
    file.write(scratch, 0, RECORD_HEADER + kept);
    Arrays.fill(scratch, 0, RECORD_HEADER + frame.position(), (byte) 0);
  }
}
