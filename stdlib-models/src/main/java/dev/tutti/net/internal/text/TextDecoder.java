package dev.tutti.net.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Opens a text file in whichever Unicode encoding it was saved. */
public final class TextDecoder {
  private static final int SNIFFED_BYTES = 4;

  private TextDecoder() {}

  /**
   * Returns the text after any byte-order mark. Bytes that are not valid become U+FFFD, so a
   * comment in an old code page does no harm.
   */
  public static Reader open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      PushbackInputStream bytes = new PushbackInputStream(in, SNIFFED_BYTES);
      byte[] head = bytes.readNBytes(SNIFFED_BYTES);
      Charset charset = charsetOf(head);
      byte[] mark = mark(charset);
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
      if (startsWith(head, mark(charset)) || startsWithAscii(new String(head, charset))) {
        return charset;
      }
    }
    return StandardCharsets.UTF_8;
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
