package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder of {@code --out}. */
record Results(Path folder) {
  JsonObject summary() throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
        .getAsJsonObject();
  }

  /** Returns a value of {@code summary.json} as text. */
  String get(String key) throws IOException {
    return summary().get(key).getAsString();
  }

  /** Expects the other's fingerprint, counts and files, but for those that hold timings. */
  void expectSameAs(Results other) throws IOException {
    for (String key : List.of("fingerprint", "events", "counters", "histograms")) {
      assertThat(summary().get(key)).as(key).isNotNull().isEqualTo(other.summary().get(key));
    }
    assertThat(dataFiles()).isEqualTo(other.dataFiles());
    for (String name : dataFiles()) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(other.folder.resolve(name));
    }
  }

  private List<String> dataFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> !name.startsWith(".") && !name.equals("summary.json"))
          .sorted()
          .toList();
    }
  }

  List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }
}
