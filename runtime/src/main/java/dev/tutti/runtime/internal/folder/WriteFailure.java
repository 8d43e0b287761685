package dev.tutti.runtime.internal.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A result could not be written. That is no fault of the model, so it gets no stack trace. */
public final class WriteFailure extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  public WriteFailure(Path file, IOException cause) {
    super("Cannot write " + file, cause);
  }
}
