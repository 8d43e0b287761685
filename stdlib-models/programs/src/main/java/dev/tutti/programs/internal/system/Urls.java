package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.rewrite.StandIns.ForConstructor;
import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.MalformedURLException;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets a program name any URL, but open only local files. */
public final class Urls {
  /** Keeps the JDK's own code off the network too, as when a HashSet hashes a URL. */
  private static final class Closed extends URLStreamHandler {
    private final int defaultPort;

    Closed(int defaultPort) {
      this.defaultPort = defaultPort;
    }

    @Override
    protected URLConnection openConnection(URL url) {
      throw Refusals.refusal("java.net.URL.openConnection of " + url);
    }

    @Override
    protected int getDefaultPort() {
      return defaultPort;
    }

    @Override
    protected @Nullable InetAddress getHostAddress(URL url) {
      return null;
    }
  }

  private Urls() {}

  @ForConstructor
  public static URL url(String text) throws MalformedURLException {
    return closed(new URL(text));
  }

  @ForConstructor
  public static URL url(@Nullable URL context, String text) throws MalformedURLException {
    return closed(new URL(context, text));
  }

  @ForConstructor
  public static URL url(String protocol, String host, String file) throws MalformedURLException {
    return closed(new URL(protocol, host, file));
  }

  @ForConstructor
  public static URL url(String protocol, String host, int port, String file)
      throws MalformedURLException {
    return closed(new URL(protocol, host, port, file));
  }

  @ForInstance
  public static URL toURL(URI uri) throws MalformedURLException {
    return closed(uri.toURL());
  }

  @ForInstance
  public static URLConnection openConnection(URL url) throws IOException {
    return local(url, "openConnection").openConnection();
  }

  @ForInstance
  public static URLConnection openConnection(URL url, Proxy proxy) throws IOException {
    return openConnection(url);
  }

  @ForInstance
  public static InputStream openStream(URL url) throws IOException {
    return local(url, "openStream").openStream();
  }

  @ForInstance
  public static Object getContent(URL url) throws IOException {
    return local(url, "getContent").getContent();
  }

  @ForInstance
  public static @Nullable Object getContent(URL url, Class<?>[] types) throws IOException {
    return local(url, "getContent").getContent(types);
  }

  /** Compares hosts by name, where the JDK would look up their real addresses. */
  @ForInstance
  public static boolean equals(URL url, @Nullable Object other) {
    return other instanceof URL that
        && sameFile(url, that)
        && Objects.equals(url.getRef(), that.getRef());
  }

  @ForInstance
  public static boolean sameFile(URL url, URL other) {
    return file(url).equals(file(other));
  }

  @ForInstance
  public static int hashCode(URL url) {
    return file(url).hashCode();
  }

  private static URL closed(URL url) throws MalformedURLException {
    int port = url.getDefaultPort();
    return port < 0 ? url : new URL(null, url.toString(), new Closed(port));
  }

  private static String file(URL url) {
    int port = url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
    String host = String.valueOf(url.getHost()).toLowerCase(Locale.ROOT);
    return url.getProtocol() + "://" + host + ":" + port + url.getFile();
  }

  /** A file URL that names a host is fetched by FTP, so that is refused too. */
  private static URL local(URL url, String method) {
    if (!url.toString().matches("(?is)(jar:)?(jrt:|file:(?!//)|file://(localhost)?/).*")) {
      Refusals.refuse("java.net.URL." + method + " of " + url);
    }
    return url;
  }
}
