package dev.tutti.runtime.internal.state;

import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.ScratchFile;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.internal.event.Dispatcher;
import dev.tutti.runtime.internal.event.OrderedWriter;
import java.io.File;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes objects that are known by their value or name, and makes them through their own API. */
record ValueCodec<T>(
    Class<T> type, BiConsumer<T, ImageWriter> writer, Function<ImageReader, T> reader) {
  /** Longer strings are hardly literals. */
  private static final int LONGEST_INTERNED = 256;

  /** An image names a codec by its place here. */
  static final List<ValueCodec<?>> ALL =
      List.of(
          new ValueCodec<>(String.class, ValueCodec::writeString, ValueCodec::readString),
          ofBits(Boolean.class, flag -> flag ? 1 : 0, bits -> bits != 0),
          ofBits(Byte.class, Byte::longValue, bits -> (byte) bits),
          ofBits(Short.class, Short::longValue, bits -> (short) bits),
          ofBits(Character.class, letter -> letter, bits -> (char) bits),
          ofBits(Integer.class, Integer::longValue, bits -> (int) bits),
          ofBits(Long.class, Long::longValue, bits -> bits),
          ofBits(Float.class, Float::floatToRawIntBits, bits -> Float.intBitsToFloat((int) bits)),
          ofBits(Double.class, Double::doubleToRawLongBits, Double::longBitsToDouble),
          ofPath(Path.class, Path::of),
          ofPath(File.class, File::new),
          new ValueCodec<>(ScratchFile.class, ScratchCodec::write, ScratchCodec::read),
          ofText(Charset.class, Charset::name, Charset::forName),
          ofText(Locale.class, Locale::toLanguageTag, Locale::forLanguageTag),
          ofText(URI.class, URI::toString, URI::create),
          ofText(ZoneId.class, ZoneId::getId, ZoneId::of),
          ofText(Counter.class, Counter::name, Counter::named),
          ofText(Histogram.class, Histogram::name, Histogram::named),
          new ValueCodec<>(
              Pattern.class,
              (pattern, image) -> {
                image.out.text(pattern.pattern());
                image.out.number(pattern.flags());
              },
              image -> Pattern.compile(image.in.text(), (int) image.in.number())),
          new ValueCodec<>(
              Dispatcher.class,
              (dispatcher, image) -> image.types.write(dispatcher.type()),
              image -> Dispatcher.of(image.types.read()).orElseThrow()),
          erased(
              Class.class,
              (type, image) -> image.types.write((Class<?>) type),
              image -> image.types.read()),
          erased(
              Table.class,
              (table, image) -> {
                image.out.text(((Table<?>) table).name());
                image.types.write(((Table<?>) table).rowType());
              },
              image -> Table.named(image.in.text(), image.types.read().asSubclass(Record.class))),
          ofText(OrderedWriter.class, OrderedWriter::name, OrderedWriter::named));

  static @Nullable ValueCodec<?> of(Class<?> type) {
    return ALL.stream().filter(codec -> codec.type.isAssignableFrom(type)).findFirst().orElse(null);
  }

  void write(Object value, ImageWriter image) {
    writer.accept(type.cast(value), image);
  }

  private static <T> ValueCodec<T> ofBits(
      Class<T> type, ToLongFunction<T> toBits, LongFunction<T> fromBits) {
    return new ValueCodec<>(
        type,
        (value, image) -> image.out.number(toBits.applyAsLong(value)),
        image -> fromBits.apply(image.in.number()));
  }

  private static <T> ValueCodec<T> ofText(
      Class<T> type, Function<T, String> toText, Function<String, T> fromText) {
    return new ValueCodec<>(
        type,
        (value, image) -> image.out.text(toText.apply(value)),
        image -> fromText.apply(image.in.text()));
  }

  private static <T> ValueCodec<T> ofPath(Class<T> type, Function<String, T> fromText) {
    return new ValueCodec<>(
        type,
        (value, image) -> image.out.text(value.toString()),
        image -> fromText.apply(image.readPath()));
  }

  /** For a generic class, which has no literal. */
  private static <T> ValueCodec<T> erased(
      Class<T> type, BiConsumer<Object, ImageWriter> writer, Function<ImageReader, Object> reader) {
    return new ValueCodec<>(type, writer::accept, reader.andThen(type::cast));
  }

  @SuppressWarnings("ReferenceEquality") // A model may compare literals with ==.
  private static void writeString(String text, ImageWriter image) {
    image.out.text(text);
    image.out.number(text.length() <= LONGEST_INTERNED && text.intern() == text ? 1 : 0);
  }

  private static String readString(ImageReader image) {
    String text = image.in.text();
    return image.in.number() == 1 ? text.intern() : text;
  }
}
