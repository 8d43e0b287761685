package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import dev.tutti.programs.internal.rewrite.StandIns.OnlyIf;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import javax.net.ServerSocketFactory;
import javax.net.SocketFactory;
import javax.net.ssl.SSLServerSocketFactory;
import javax.net.ssl.SSLSocketFactory;

/** Refuses the sockets of the JDK's own factories. A program can get only those for TLS. */
@SuppressWarnings("DoNotCallSuggester") // Rewritten programs call these, in order to fail.
public final class RealFactories {
  private RealFactories() {}

  public static boolean isReal(SocketFactory factory) {
    return factory.getClass().getModule().isNamed();
  }

  public static boolean isReal(ServerSocketFactory factory) {
    return factory.getClass().getModule().isNamed();
  }

  @ForInstance
  @OnlyIf("isReal")
  public static Socket createSocket(SocketFactory factory) {
    throw refusal(factory);
  }

  @ForInstance
  @OnlyIf("isReal")
  public static Socket createSocket(SocketFactory factory, String host, int port) {
    throw refusal(factory);
  }

  @ForInstance
  @OnlyIf("isReal")
  public static Socket createSocket(SocketFactory factory, InetAddress host, int port) {
    throw refusal(factory);
  }

  @ForInstance
  @OnlyIf("isReal")
  public static Socket createSocket(
      SocketFactory factory, String host, int port, InetAddress local, int localPort) {
    throw refusal(factory);
  }

  @ForInstance
  @OnlyIf("isReal")
  public static Socket createSocket(
      SocketFactory factory, InetAddress host, int port, InetAddress local, int localPort) {
    throw refusal(factory);
  }

  @ForInstance
  @OnlyIf("isReal")
  public static ServerSocket createServerSocket(ServerSocketFactory factory) {
    throw refusal(factory);
  }

  @ForInstance
  @OnlyIf("isReal")
  public static ServerSocket createServerSocket(ServerSocketFactory factory, int port) {
    throw refusal(factory);
  }

  @ForInstance
  @OnlyIf("isReal")
  public static ServerSocket createServerSocket(
      ServerSocketFactory factory, int port, int backlog) {
    throw refusal(factory);
  }

  @ForInstance
  @OnlyIf("isReal")
  public static ServerSocket createServerSocket(
      ServerSocketFactory factory, int port, int backlog, InetAddress local) {
    throw refusal(factory);
  }

  private static RuntimeException refusal(SocketFactory factory) {
    String type = factory instanceof SSLSocketFactory ? "ssl.SSLSocketFactory" : "SocketFactory";
    return Refusals.refusal("javax.net." + type + ".createSocket");
  }

  private static RuntimeException refusal(ServerSocketFactory factory) {
    String type =
        factory instanceof SSLServerSocketFactory
            ? "ssl.SSLServerSocketFactory"
            : "ServerSocketFactory";
    return Refusals.refusal("javax.net." + type + ".createServerSocket");
  }
}
