package dev.tutti.report.internal;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, which records a page's console errors and requests. */
public final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** Held, or its level is forgotten. It warns of a DevTools binding that is not needed. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;
  private final List<String> errors = new ArrayList<>();
  private final List<String> requests = new ArrayList<>();
  private String address = "";

  private Browser(ChromeDriver driver) {
    this.driver = driver;
  }

  /** Skips the test if Chromium is missing, or fails it if {@code tutti.required} is set. */
  public static Browser start() {
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions();
    options.setBinary(program("chromium"));
    options.addArguments(
        "--headless=new",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
        "--window-size=1280,900");
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING", LogType.PERFORMANCE, "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(program("chromedriver")).build();
    return new Browser(new ChromeDriver(service, options));
  }

  private static File program(String name) {
    for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
      Path program = Path.of(folder, name);
      if (Files.isExecutable(program)) {
        return program.toFile();
      }
    }
    if (Boolean.getBoolean("tutti.required")) {
      throw new AssertionError(name + " is not on the PATH");
    }
    return abort(name + " is not on the PATH");
  }

  /** Opens a page, waits for its charts, and forgets what earlier pages did. */
  public void open(URI page) {
    consoleErrors();
    requests();
    errors.clear();
    requests.clear();
    address = page.toString();
    driver.get(address);
    await("[...document.querySelectorAll('.chart')].every(box => box.querySelector('canvas'))");
  }

  /** The value of a JavaScript expression. */
  public Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** Waits until a JavaScript expression is true. */
  public void await(String condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!Boolean.TRUE.equals(evaluate("Boolean(" + condition + ")"))) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("never true: " + condition + "; console: " + consoleErrors());
      }
      driver.executeAsyncScript("setTimeout(arguments[0], 50)");
    }
  }

  /** The text that a reader sees. */
  public String text() {
    return (String) evaluate("document.body.innerText");
  }

  /** Errors and warnings, which include requests that the page's policy refused. */
  public List<String> consoleErrors() {
    driver.manage().logs().get(LogType.BROWSER).forEach(entry -> errors.add(entry.getMessage()));
    return List.copyOf(errors);
  }

  /** The addresses that the page has asked for, its own among them. */
  public List<String> requests() {
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      Map<String, Object> logged = new Json().toType(entry.getMessage(), Json.MAP_TYPE);
      if (logged.get("message") instanceof Map<?, ?> message
          && "Network.requestWillBeSent".equals(message.get("method"))
          && message.get("params") instanceof Map<?, ?> parameters
          && parameters.get("request") instanceof Map<?, ?> request
          && !String.valueOf(parameters.get("documentURL")).startsWith("chrome")) {
        requests.add(String.valueOf(request.get("url")));
      }
    }
    return List.copyOf(requests);
  }

  /** The requests for anything but the opened file, or what lies under the opened address. */
  public List<String> outsideRequests() {
    return requests().stream()
        .filter(url -> !url.startsWith(address) && !url.startsWith("data:"))
        .toList();
  }

  /** Sets the size of the window and its colour scheme. */
  public void emulate(int width, int height, boolean dark) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    Map<String, String> scheme =
        Map.of("name", "prefers-color-scheme", "value", dark ? "dark" : "light");
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of(scheme)));
  }

  public void screenshot(Path png) throws IOException {
    Files.write(png, driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
