package dev.tutti.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.internal.run.Reporter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchServerTest {
  @TempDir Path folder;
  private Set<Thread> earlierThreads;
  private Reporter.Watch watch;
  private int port;

  @BeforeEach
  void start() throws IOException {
    Files.writeString(folder.resolve("summary.json"), "{}");
    earlierThreads = Thread.getAllStackTraces().keySet();
    watch = new HtmlReporter().watch(folder, 0, () -> MadeUpRun.summary("finished", ""));
    port = watch.address().getPort();
  }

  @AfterEach
  void stop() {
    watch.close();
  }

  @ParameterizedTest
  @CsvSource({
    "GET /, 127.0.0.1:PORT, 200, true",
    "GET /?x, LocalHost:PORT, 200, true",
    "HEAD /, 127.0.0.1:PORT, 200, false",
    "GET /, example.test:PORT, 403, false",
    "GET /data, localhost.example.test:PORT, 403, false",
    "GET /, 127.0.0.1:1, 403, false",
    "GET /, 127.0.0.1, 403, false",
    "GET /, , 403, false",
    "POST /, 127.0.0.1:PORT, 405, false",
    "DELETE /data, 127.0.0.1:PORT, 405, false",
    "GET /summary.json, 127.0.0.1:PORT, 404, false",
    "GET /data/../summary.json, 127.0.0.1:PORT, 404, false"
  })
  void answersOnlyReadsOfItsPageUnderItsOwnName(
      String request, String host, int status, boolean hasResults) throws IOException {
    String header = host == null ? "" : "Host: " + host.replace("PORT", "" + port) + "\r\n";
    try (Socket socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port)) {
      String text = request + " HTTP/1.1\r\n" + header + "Connection: close\r\n\r\n";
      socket.getOutputStream().write(text.getBytes(UTF_8));
      String response = new String(socket.getInputStream().readAllBytes(), UTF_8);
      assertThat(response).startsWith("HTTP/1.1 " + status);
      assertThat(response.contains("my.Model")).isEqualTo(hasResults);
    }
  }

  @Test
  void keepsNoJvmAlive() {
    Set<Thread> added = new HashSet<>(Thread.getAllStackTraces().keySet());
    added.removeAll(earlierThreads);
    assertThat(added).isNotEmpty().allMatch(Thread::isDaemon);
  }

  @Test
  void aTakenPortIsNamed() {
    assertThatThrownBy(() -> new HtmlReporter().watch(folder, port, () -> ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot listen on 127.0.0.1:" + port);
  }
}
