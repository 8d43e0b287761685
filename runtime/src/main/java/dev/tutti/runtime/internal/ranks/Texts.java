package dev.tutti.runtime.internal.ranks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A list of texts as bytes, in a form that ranks of different releases can all read. */
public final class Texts {
  private Texts() {}

  public static ByteBuffer encode(List<String> texts) {
    List<byte[]> encoded = texts.stream().map(text -> text.getBytes(UTF_8)).toList();
    ByteBuffer bytes =
        ByteBuffer.allocate(encoded.stream().mapToInt(text -> Integer.BYTES + text.length).sum());
    encoded.forEach(text -> bytes.putInt(text.length).put(text));
    return bytes.flip();
  }

  public static List<String> decode(ByteBuffer message) {
    ByteBuffer bytes = message.slice();
    List<String> texts = new ArrayList<>();
    while (bytes.hasRemaining()) {
      byte[] text = new byte[bytes.getInt()];
      bytes.get(text);
      texts.add(new String(text, UTF_8));
    }
    return texts;
  }
}
