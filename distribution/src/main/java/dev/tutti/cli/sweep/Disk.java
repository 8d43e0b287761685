package dev.tutti.cli.sweep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Reads and writes a sweep's small files. */
final class Disk {
  static final Gson JSON = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private Disk() {}

  /** Returns an empty object for a file that is missing, cut short or something else. */
  static JsonObject readObject(Path file) {
    try {
      return JsonParser.parseString(Files.readString(file)) instanceof JsonObject object
          ? object
          : new JsonObject();
    } catch (IOException | JsonParseException e) {
      return new JsonObject();
    }
  }

  /** Replaces the file at one stroke, so that a full disk leaves the old one whole. */
  static void write(Path file, String text) {
    Path draft = file.resolveSibling("." + file.getFileName() + ".new");
    try {
      Files.write(draft, text.getBytes(StandardCharsets.UTF_8));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      draft.toFile().deleteOnExit();
      throw new UncheckedIOException("Cannot write " + file, e);
    }
  }
}
