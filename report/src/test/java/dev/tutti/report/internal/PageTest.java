package dev.tutti.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  @Test
  void namesStayTextInTheTitleTheDataAndALegend(@TempDir Path folder) throws IOException {
    String name = "</title></script><!--<script>&amp;";
    Path page = folder.resolve("page.html");
    Files.writeString(page, Page.html(name, "{\"name\":\"" + name + "\"}", "banded-chart.js"));
    try (Browser browser = Browser.start()) {
      browser.open(page.toUri());
      assertThat(browser.evaluate("document.title")).isEqualTo(name);
      assertThat(browser.evaluate("document.querySelectorAll('.u-label')[1].textContent"))
          .isEqualTo(name);
      assertThat(browser.consoleErrors()).isEmpty();
      assertThat(browser.requests()).contains(page.toUri().toString());
      assertThat(browser.outsideRequests()).isEmpty();
    }
  }
}
