package dev.tutti.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.internal.run.Reporter;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves a live page and its data on the loopback address, and nothing else. */
final class WatchServer implements Reporter.Watch {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int THREADS = 8;
  private static final int DEFAULT_HTTP_PORT = 80;

  private final HttpServer server;
  private final int port;
  private final LiveRun run;
  private final Viewers viewers = new Viewers();
  private final ExecutorService threads =
      Executors.newFixedThreadPool(THREADS, WatchServer::daemon);

  private WatchServer(HttpServer server, LiveRun run) {
    this.server = server;
    this.run = run;
    port = server.getAddress().getPort();
  }

  static WatchServer start(int port, LiveRun run) {
    HttpServer server;
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    } catch (IOException e) {
      throw new BadInputException(
          "--watch cannot listen on " + LOOPBACK + ":" + port + ": " + e.getMessage());
    }
    WatchServer watch = new WatchServer(server, run);
    server.createContext("/", watch::handle);
    server.setExecutor(watch.threads);
    // The server's own thread is a daemon only if the one that starts it is.
    CompletableFuture.runAsync(server::start, watch.threads).join();
    return watch;
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "tutti-watch");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public URI address() {
    return URI.create("http://" + LOOPBACK + ":" + port + "/");
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String method = exchange.getRequestMethod();
      String path = exchange.getRequestURI().getRawPath();
      if (!isOwnHost(exchange.getRequestHeaders().getOrDefault("Host", List.of()))) {
        refuse(exchange, HttpURLConnection.HTTP_FORBIDDEN, "This page is at " + address());
      } else if (!method.equals("GET") && !method.equals("HEAD")) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        refuse(exchange, HttpURLConnection.HTTP_BAD_METHOD, "This page is read-only.");
      } else if (path.equals("/") || path.equals("/data")) {
        serve(exchange, path.equals("/data"));
      } else {
        refuse(exchange, HttpURLConnection.HTTP_NOT_FOUND, "The only page is " + address());
      }
    }
  }

  /** Another site's name may resolve to this address, and its scripts could then read the page. */
  private boolean isOwnHost(List<String> hosts) {
    if (hosts.size() != 1) {
      return false;
    }
    String host = hosts.get(0).toLowerCase(Locale.ROOT);
    String withPort = host.contains(":") ? host : host + ":" + DEFAULT_HTTP_PORT;
    return withPort.equals(LOOPBACK + ":" + port) || withPort.equals("localhost:" + port);
  }

  private void serve(HttpExchange exchange, boolean isPoll) throws IOException {
    boolean willReturn = false;
    viewers.arrive(isPoll);
    try {
      LiveRun.State state = isPoll ? run.next() : run.now();
      String body =
          isPoll
              ? ReportPage.data(state.summary(), state.digest())
              : ReportPage.live(state.summary(), state.digest());
      send(exchange, HttpURLConnection.HTTP_OK, isPoll ? "application/json" : "text/html", body);
      willReturn = state.summary().isRunning();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      viewers.leave(willReturn);
    }
  }

  private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
    send(exchange, status, "text/plain", reason + "\n");
  }

  private static void send(HttpExchange exchange, int status, String type, String body)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Cache-Control", "no-store");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("X-Frame-Options", "DENY");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
    } else {
      byte[] bytes = body.getBytes(UTF_8);
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
    exchange.close();
  }

  @Override
  public void close() {
    run.end();
    try {
      viewers.awaitNone();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      server.stop(0);
      threads.shutdownNow();
    }
  }
}
