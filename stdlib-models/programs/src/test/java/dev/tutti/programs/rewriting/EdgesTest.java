package dev.tutti.programs.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.net.httpserver.HttpServer;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.InetAddress;
import java.net.MulticastSocket;
import java.net.NetworkInterface;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.http.HttpClient;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.channels.spi.SelectorProvider;
import java.rmi.registry.LocateRegistry;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import javax.naming.InitialContext;
import javax.naming.ldap.LdapName;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

class EdgesTest {
  static final class Escapes {
    static final class Definer extends ClassLoader {
      Class<?> define() {
        return defineClass("Empty", new byte[0], 0, 0);
      }
    }

    private static void attempt(String name, Callable<?> call) throws Exception {
      try {
        System.out.println(name + " gave " + call.call());
      } catch (UnsupportedOperationException e) {
        System.out.println(e.getMessage().contains(name) ? "refused" : name + ": " + e);
      }
    }

    public static void main(String[] arguments) throws Exception {
      URL url = URI.create("http://127.0.0.1:1/").toURL();
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new javax.net.ssl.TrustManager[0], null);
      SocketFactory secure = context.getSocketFactory();
      attempt("java.nio.channels.Selector.open()", Selector::open);
      attempt("SocketChannel.open", () -> SocketChannel.open());
      attempt("DatagramChannel.open", DatagramChannel::open);
      attempt("AsynchronousSocketChannel.open", AsynchronousSocketChannel::open);
      attempt("SelectorProvider.provider", SelectorProvider::provider);
      attempt("URL.openStream", url::openStream);
      attempt(
          "URL.openConnection", URI.create("jar:http://127.0.0.1:1/a!/b").toURL()::openConnection);
      attempt(
          "Having the JDK fetch http://127.0.0.1:1/",
          () -> DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(url.toString()));
      attempt("HttpClient.newHttpClient", HttpClient::newHttpClient);
      attempt("HttpServer.create", HttpServer::create);
      attempt("SSLSocketFactory.createSocket", secure::createSocket);
      attempt("new java.net.MulticastSocket()", MulticastSocket::new);
      attempt(
          "NetworkInterface",
          () -> NetworkInterface.getByInetAddress(InetAddress.getLoopbackAddress()));
      attempt("LocateRegistry", () -> LocateRegistry.getRegistry("127.0.0.1"));
      attempt("InitialContext", InitialContext::new);
      attempt("ProcessBuilder", () -> new ProcessBuilder("true"));
      attempt("parallelStream", List.of(1)::parallelStream);
      attempt("IntStream.parallel", () -> IntStream.of(1).parallel());
      attempt("ForkJoinPool", ForkJoinPool::new);
      attempt("URLClassLoader", () -> new URLClassLoader(new URL[0]));
      attempt("defineClass", new Definer()::define);
      attempt("Selector.open", () -> Selector.class.getMethod("open").invoke(null));
      attempt("MulticastSocket", () -> MulticastSocket.class.getConstructor().newInstance());
      MethodType type = MethodType.methodType(long.class);
      attempt("nanoTime", () -> MethodHandles.lookup().findStatic(System.class, "nanoTime", type));
    }
  }

  @Test
  void whatWouldLeaveTheSimulationFailsWithItsNameEvenIfTheProgramSwallowsThat() {
    Bench.Outcome outcome = Bench.run(Escapes.class);
    assertEquals(Collections.nCopies(24, "refused"), outcome.lines(), outcome.errors());
    assertEquals(
        "tutti: java.nio.channels.Selector.open() is not supported in a simulated program",
        outcome.errors().lines().findFirst().orElseThrow());
  }

  static final class Harmless {
    public static void main(String[] arguments) throws Exception {
      System.out.println(Selector.class.getSimpleName() + " " + new LdapName("CN=a").size());
      URL url = URI.create("http://LOCALHOST/").toURL();
      System.out.println(url.equals(URI.create("http://localhost:80/").toURL()));
      try (InputStream in = Harmless.class.getResource("EdgesTest.class").openStream()) {
        System.out.println(in.read());
      }
      System.out.println(
          new HashSet<Object>(List.of(url, url.toURI().toURL())).size()
              + " "
              + url.getDefaultPort());
    }
  }

  @Test
  void harmlessUsesOfTheSameClassesWork() {
    assertEquals(List.of("Selector 1", "true", "202", "1 80"), Bench.linesOf(Harmless.class));
  }
}
