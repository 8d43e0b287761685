package dev.tutti.runtime.internal.state;

import dev.tutti.runtime.ScratchFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A {@link ScratchFile} within an image, a piece at a time. */
final class ScratchCodec {
  private static final int PIECE = 1 << 16;

  private ScratchCodec() {}

  static void write(ScratchFile file, ImageWriter image) {
    image.out.text(file.folder().toString());
    image.out.number(file.length());
    try {
      for (long done = 0; done < file.length(); done += PIECE) {
        byte[] piece = new byte[(int) Math.min(PIECE, file.length() - done)];
        file.read(done, piece);
        image.out.bytes(piece);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ScratchFile read(ImageReader image) {
    ScratchFile file = new ScratchFile(Path.of(image.readPath()));
    long length = image.in.number();
    try {
      for (long done = 0; done < length; done += PIECE) {
        byte[] piece = new byte[(int) Math.min(PIECE, length - done)];
        image.in.fill(piece);
        file.write(done, piece);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }
}
