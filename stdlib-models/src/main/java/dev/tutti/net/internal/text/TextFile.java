package dev.tutti.net.internal.text;

import dev.tutti.runtime.BadInputException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;

/** An open text file, whose start can be looked at first. It is opened once, so a pipe will do. */
public final class TextFile {
  private static final int HEAD = 1 << 16;
  private static final int LONGEST_WHOLE_TEXT = 1 << 26;

  private final Path path;
  private final PushbackReader reader;
  private final String head;

  private TextFile(Path path, Reader source) throws IOException {
    this.path = path;
    reader = new PushbackReader(source, HEAD);
    head = take(HEAD);
    reader.unread(head.toCharArray());
  }

  /**
   * Runs {@code parser} on the file.
   *
   * @throws BadInputException if the file cannot be read, or is at fault
   */
  public static <T> T read(Path file, Function<TextFile, T> parser) {
    try (Reader reader = TextDecoder.open(file)) {
      return parser.apply(new TextFile(file, reader));
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file");
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": no permission to read it");
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file
              + (Files.isDirectory(file)
                  ? ": is a folder, not a file"
                  : ": cannot be read: " + e.getMessage()));
    }
  }

  public Path path() {
    return path;
  }

  /** Returns the start of the text, for telling its format. */
  public String head() {
    return head;
  }

  /** Returns the start of the text as rows, for telling its format. */
  public Rows headRows() {
    return new Rows(path, new StringReader(head));
  }

  public Reader reader() {
    return reader;
  }

  /** Returns all the text, with every line ending as {@code \n}. */
  public String whole() {
    try {
      String text = take(LONGEST_WHOLE_TEXT);
      if (reader.read() >= 0) {
        throw faultAt(1, "the file is longer than " + LONGEST_WHOLE_TEXT + " characters");
      }
      return text.replace("\r\n", "\n").replace('\r', '\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private String take(int most) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    while (text.length() < most) {
      int count = reader.read(buffer, 0, Math.min(buffer.length, most - text.length()));
      if (count < 0) {
        break;
      }
      text.append(buffer, 0, count);
    }
    return text.toString();
  }

  /**
   * Runs {@code parser} on the rows. An {@link IllegalArgumentException} from it becomes a fault at
   * the row that it read last.
   */
  public <T> T rows(Function<Rows, T> parser) {
    Rows rows = new Rows(path, reader);
    try {
      return parser.apply(rows);
    } catch (IllegalArgumentException e) {
      throw faultAt(rows.line(), e);
    }
  }

  public BadInputException faultAt(long line, String message) {
    return new BadInputException(path, Math.max(1, line), message);
  }

  public BadInputException faultAt(long line, IllegalArgumentException cause) {
    return faultAt(line, String.valueOf(cause.getMessage()));
  }
}
