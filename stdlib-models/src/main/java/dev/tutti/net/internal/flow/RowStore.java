package dev.tutti.net.internal.flow;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.ScratchFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Flows' rows by number, in a fixed amount of memory. Pages that do not fit go to a scratch file.
 */
final class RowStore {
  private static final int PAGE_ROWS = 64;
  private static final int PAGE_WORDS = PAGE_ROWS * FlowRow.WORDS;
  private static final int PAGE_BYTES = PAGE_WORDS * Long.BYTES;

  /** With 96 bytes a row, 3 MB. */
  private static final int SLOTS = 512;

  private static final class Page {
    final long[] words = new long[PAGE_WORDS];
    int number = -1;
    boolean changed;
  }

  private final ScratchFile file;
  private final @Nullable Page[] slots = new Page[SLOTS];
  private final ByteBuffer transfer = ByteBuffer.allocate(PAGE_BYTES);

  RowStore(Path folder) {
    file = new ScratchFile(folder);
  }

  /** Returns a copy of a row that has been put. */
  FlowRow get(int id) {
    return new FlowRow(id, page(id).words, id % PAGE_ROWS * FlowRow.WORDS);
  }

  void put(FlowRow row) {
    Page page = page(row.id);
    row.writeTo(page.words, row.id % PAGE_ROWS * FlowRow.WORDS);
    page.changed = true;
  }

  private Page page(int id) {
    int number = id / PAGE_ROWS;
    Page page = slots[number % SLOTS];
    if (page == null) {
      page = new Page();
      slots[number % SLOTS] = page;
    }
    if (page.number != number) {
      try {
        turn(page, number);
      } catch (IOException e) {
        throw new BadInputException(
            "Cannot keep the flows in " + file.folder() + ": " + e.getMessage());
      }
    }
    return page;
  }

  private void turn(Page page, int number) throws IOException {
    if (page.changed) {
      transfer.asLongBuffer().put(page.words);
      file.write((long) page.number * PAGE_BYTES, transfer.array());
      page.changed = false;
    }
    if ((long) number * PAGE_BYTES < file.length()) {
      file.read((long) number * PAGE_BYTES, transfer.array());
      transfer.asLongBuffer().get(page.words);
    } else {
      Arrays.fill(page.words, 0);
    }
    page.number = number;
  }
}
