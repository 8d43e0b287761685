package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.report.internal.Browser;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages of a real run, from the jar, in Chromium. */
class ReportTest {
  private static final String ROUTERS =
      """
      graph [
        node [ id 0 label "<script>" Latitude 50.0 Longitude 10.0 ]
        node [ id 1 label "=1+1" Latitude 50.1 Longitude 10.1 ]
        edge [ source 0 target 1 ]
      ]
      """;

  @Test
  void aWatchedRunIsShownLiveAndLeavesItsReport(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("routers.gml"), ROUTERS);
    Program endless =
        Setup.tutti(folder)
            .withLine("run --topology routers.gml --stop 100000s --threads 1 --watch --out out");
    try (Browser browser = Browser.start();
        Running run = endless.start()) {
      browser.open(URI.create(run.awaitMatch("http://127\\.0\\.0\\.1:\\d+/")));
      browser.await("document.querySelector('#ports table') && document.querySelector('progress')");
      run.signal("TERM");
      run.await();
      browser.await("document.querySelector('.status').textContent !== 'Running'");
      expectInterruptedNetwork(browser);

      browser.open(folder.resolve("out/report.html").toUri());
      expectInterruptedNetwork(browser);
    }
  }

  private static void expectInterruptedNetwork(Browser browser) {
    assertThat(browser.text())
        .contains("Interrupted", "partial", "4 nodes and 3 links", "<script> → =1+1")
        .contains("Throughput", "Thread 0", "run --topology routers.gml");
    assertThat(browser.consoleErrors()).isEmpty();
    assertThat(browser.outsideRequests()).isEmpty();
  }
}
