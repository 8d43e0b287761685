package dev.tutti.net.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens a text file in whichever encoding it was saved. */
public final class TextDecoder {
  private static final int SNIFFED_BYTES = 1 << 16;
  private static final Pattern DECLARED =
      Pattern.compile("\\s*+<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private TextDecoder() {}

  /** Returns the text after any byte-order mark. Bytes that are not valid become U+FFFD. */
  public static Reader open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      PushbackInputStream bytes = new PushbackInputStream(in, SNIFFED_BYTES);
      byte[] head = bytes.readNBytes(SNIFFED_BYTES);
      Charset charset = charsetOf(head);
      byte[] mark = mark(charset.name().startsWith("UTF") ? charset : StandardCharsets.UTF_8);
      int skipped = startsWith(head, mark) ? mark.length : 0;
      bytes.unread(head, skipped, head.length - skipped);
      return new InputStreamReader(bytes, charset);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Goes by the mark, or else by where the zero bytes of a first ASCII character fall. */
  private static Charset charsetOf(byte[] head) {
    for (String name : List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      Charset charset = Charset.forName(name);
      if (startsWith(head, mark(charset))
          || startsWithAscii(new String(head, 0, Math.min(4, head.length), charset))) {
        return charset;
      }
    }
    return startsWith(head, mark(StandardCharsets.UTF_8))
        ? StandardCharsets.UTF_8
        : byteCharsetOf(head);
  }

  /** Goes by an XML declaration. Without one, what is not UTF-8 is taken for Windows-1252. */
  private static Charset byteCharsetOf(byte[] head) {
    Matcher declared = DECLARED.matcher(new String(head, StandardCharsets.ISO_8859_1));
    if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
      Charset charset = Charset.forName(declared.group(1));
      if (!charset.name().contains("UTF")) {
        return charset;
      }
    }
    boolean malformed =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
            .isError();
    return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
  }

  private static byte[] mark(Charset charset) {
    return "\uFEFF".getBytes(charset);
  }

  private static boolean startsWithAscii(String text) {
    return !text.isEmpty() && text.charAt(0) > 0 && text.charAt(0) < 0x80;
  }

  private static boolean startsWith(byte[] bytes, byte[] prefix) {
    return bytes.length >= prefix.length
        && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
  }
}
