package dev.tutti.runtime.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.runtime.internal.kernel.Event;
import dev.tutti.runtime.internal.state.Scope;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShelfTest {
  private static final String RUN = "0123456789ab";
  private static final Header HEADER =
      new Header(
          new Header.Origin(RUN, "", "", List.of(), "", Map.of(), List.of(), Map.of(), "", 17),
          new Header.Point(0, false, "", Header.Point.HASHING),
          0,
          List.of(),
          "");

  /** Fails in the middle of the state, as a write to a full disk does. */
  private static final class Filling implements StateImage.Subject {
    boolean full;

    @Override
    public List<Object> known() {
      return List.of();
    }

    @Override
    public Scope scope() {
      return Scope.ALL_BUT_KNOWN;
    }

    @Override
    public Object rest() {
      return new byte[1 << 18];
    }

    @Override
    public void forEachPending(Consumer<Event> action) {
      if (full) {
        throw new UncheckedIOException(new IOException("No space left on device"));
      }
    }

    @Override
    public Consumer<Event> adopt(Object rest) {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void aFullDiskWarnsOnceAndCostsNoEarlierCheckpoint(@TempDir Path folder) throws IOException {
    Filling disk = new Filling();
    StateImage image = new StateImage(new ModelCode(Filling.class, List.of()), disk);
    InputFiles inputs = new InputFiles(List.of(), folder);
    Shelf shelf = new Shelf(RUN, List.of(folder));
    assertThat(shelf.save(HEADER, inputs, image)).contains(folder);

    disk.full = true;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream errors = System.err;
    System.setErr(new PrintStream(said, true, UTF_8));
    try {
      for (int i = 0; i < 4; i++) {
        assertThat(shelf.save(HEADER, inputs, image)).isEmpty();
      }
    } finally {
      System.setErr(errors);
    }
    assertThat(said.toString(UTF_8)).contains(folder + ": No space left on device").hasLineCount(1);
    assertThat(folder.toFile().list()).containsExactly(FileName.of(RUN, 1));
    assertThat(CheckpointFile.read(folder.resolve(FileName.of(RUN, 1))).header).isEqualTo(HEADER);

    disk.full = false;
    assertThat(shelf.save(HEADER, inputs, image)).contains(folder);
  }
}
