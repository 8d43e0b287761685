package dev.tutti.runtime.internal.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Writes and reads images in memory. */
final class Images {
  private Images() {}

  static byte[] write(List<?> known, Scope scope, Consumer<ImageWriter> body) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ByteSink sink = new ByteSink(bytes);
    body.accept(new ImageWriter(sink, known, scope));
    sink.flush();
    return bytes.toByteArray();
  }

  static byte[] write(Object root) {
    return write(List.of(), Scope.ALL_BUT_KNOWN, image -> image.write(root));
  }

  static ImageReader reader(byte[] bytes, List<?> known, Predicate<Class<?>> isOwn) {
    ByteSource source = new ByteSource(new ByteArrayInputStream(bytes), bytes.length);
    return new ImageReader(source, known, Images.class.getClassLoader(), isOwn);
  }

  static ImageReader reader(byte[] bytes) {
    return reader(bytes, List.of(), type -> true);
  }

  @SuppressWarnings("unchecked")
  static <T> T copy(T root) {
    return (T) reader(write(root)).read();
  }
}
