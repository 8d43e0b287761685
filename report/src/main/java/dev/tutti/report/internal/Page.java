package dev.tutti.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** One HTML file that holds its styles, scripts and data, and so works offline. */
public final class Page {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final String POLICY =
      "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:;"
          + " base-uri 'none'; form-action 'none'";

  private Page() {}

  /**
   * Returns a page that may make no request. Its scripts run in order, and find the data in {@code
   * DATA}, an empty {@code <main>}, and the helpers of elements.js, units.js and charts.js.
   *
   * @param scriptResources names on the class path, absolute or relative to this package
   */
  public static String html(String title, String json, String... scriptResources) {
    return assemble(POLICY, title, json, scriptResources);
  }

  /** Like {@link #html}, but the page may fetch from the server that it came from. */
  static String served(String title, String json, String... scriptResources) {
    return assemble(POLICY + "; connect-src 'self'", title, json, scriptResources);
  }

  private static String assemble(String policy, String title, String json, String[] scripts) {
    StringBuilder page = new StringBuilder(json.length() + 150_000);
    page.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
        .append("<meta http-equiv=\"Content-Security-Policy\" content=\"")
        .append(policy)
        .append("\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .append("<link rel=\"icon\" href=\"data:,\">\n<title>")
        .append(title.replace("&", "&amp;").replace("<", "&lt;"))
        .append("</title>\n<style>\n")
        .append(resource(UPLOT + "dist/uPlot.min.css"))
        .append(resource("page.css"))
        .append("</style>\n</head>\n<body>\n<main></main>\n")
        .append("<noscript>This page draws its figures with JavaScript.</noscript>\n")
        .append("<script type=\"application/json\" id=\"data\">")
        // In JSON this sign occurs only within strings, where the escape means the same.
        .append(json.replace("<", "\\u003c"))
        .append("</script>\n<script>\n/* uPlot\n\n")
        .append(resource(UPLOT + "LICENSE"))
        .append("*/\n")
        .append(resource(UPLOT + "dist/uPlot.iife.min.js"))
        .append("</script>\n");
    appendScripts(page, "elements.js", "units.js", "charts.js");
    appendScripts(page, scripts);
    return page.append("</body>\n</html>\n").toString();
  }

  private static void appendScripts(StringBuilder page, String... names) {
    for (String name : names) {
      page.append("<script>\n").append(resource(name)).append("</script>\n");
    }
  }

  private static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(name + " is missing from the class path");
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
