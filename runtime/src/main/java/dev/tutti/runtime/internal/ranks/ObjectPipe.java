package dev.tutti.runtime.internal.ranks;

import dev.tutti.runtime.internal.state.ByteSink;
import dev.tutti.runtime.internal.state.ByteSource;
import dev.tutti.runtime.internal.state.Identities;
import dev.tutti.runtime.internal.state.ImageReader;
import dev.tutti.runtime.internal.state.ImageWriter;
import dev.tutti.runtime.internal.state.Scope;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Carries values to and from one other rank. Its two ends must see the messages in one order. */
public final class ObjectPipe {
  private final MessageBytes outgoing = new MessageBytes();
  private final ByteSink sink = new ByteSink(outgoing);
  private final ImageWriter writer = new ImageWriter(sink, List.of(), Scope.ALL_BUT_KNOWN);
  private final ImageReader reader;
  private ByteBuffer incoming = ByteBuffer.allocate(0);

  public ObjectPipe(ClassLoader loader, Identities identities) {
    writer.using(identities);
    InputStream stream =
        new InputStream() {
          @Override
          public int read() {
            return incoming.hasRemaining() ? incoming.get() & 0xFF : -1;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            int count = Math.min(length, incoming.remaining());
            incoming.get(bytes, offset, count);
            return count > 0 ? count : -1;
          }
        };
    // The other end is the same program.
    reader =
        new ImageReader(new ByteSource(stream, Integer.MAX_VALUE), List.of(), loader, type -> true)
            .using(identities);
  }

  /** Makes the constants of these classes arrive as themselves, as they do within one process. */
  public void nameConstantsOf(Collection<Class<?>> classes) {
    writer.nameConstantsOf(classes);
  }

  public byte[] encode(Object value) {
    writer.write(value);
    writer.forgetObjects();
    sink.flush();
    return outgoing.take();
  }

  /** Reads the remaining bytes, which must be one message. */
  public <T> T decode(ByteBuffer message, Class<T> type) {
    incoming = message;
    Object value = Objects.requireNonNull(reader.read());
    reader.forgetObjects();
    incoming = ByteBuffer.allocate(0);
    return type.cast(value);
  }
}
