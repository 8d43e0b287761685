package dev.tutti.programs.internal.net;

import dev.tutti.net.Host;
import dev.tutti.net.Payload;
import dev.tutti.net.socket.Datagram;
import dev.tutti.net.socket.Socket;
import dev.tutti.net.socket.SocketHandler;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Sim;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The part of a host's node that owns the library's sockets on behalf of its programs. It knows
 * their streams by number, and is lent the {@link NetworkStack} for one call at a time.
 */
public final class Bridge {
  private final Host host;
  private final Supplier<NetworkStack> stack;
  private final Runnable runMachine;
  private final Map<Integer, Socket> sockets = new HashMap<>();
  private final Alarm pacer = new Alarm(this::resumeDatagrams);

  /** When the last datagram will have left. */
  private long linkFreeAt;

  /**
   * Makes the bridge of a host.
   *
   * @param stack finds the host's stack, without holding on to it
   * @param runMachine runs the strands that news has woken, and then calls {@link #carryOut}
   */
  public Bridge(Host host, Supplier<NetworkStack> stack, Runnable runMachine) {
    this.host = host;
    this.stack = stack;
    this.runMachine = runMachine;
  }

  /** Does what the strands have asked for, which may wake some of them. */
  public void carryOut(NetworkStack asking) {
    for (NetworkStack.Request next = asking.nextRequest();
        next != null;
        next = asking.nextRequest()) {
      next.carryOut(this);
    }
    sendDatagrams(asking.outbox);
  }

  boolean isPeer(int node) {
    return host.isPeer(node);
  }

  /** Leaves a connection to what is no host unanswered. */
  void connect(int stream, int ownPort, int peer, int port, int receiveBuffer) {
    if (host.isPeer(peer)) {
      sockets.put(
          stream, host.connectFrom(ownPort, peer, port, 0, new Relay(stream, receiveBuffer)));
    }
  }

  /** Returns false if a modelled app has the port. */
  boolean listen(int port, int receiveBuffer) {
    if (host.isListening(port)) {
      return false;
    }
    host.listen(port, () -> new Relay(NetworkStack.NO_STREAM, receiveBuffer));
    return true;
  }

  void setBacklogFull(int port, boolean full) {
    host.setBacklogFull(port, full);
  }

  void stopListening(int port) {
    host.stopListening(port);
  }

  /** Returns null once the socket has failed or been released. */
  @Nullable Socket socket(int stream) {
    return sockets.get(stream);
  }

  void release(int stream) {
    sockets.remove(stream);
  }

  /** Returns false if a modelled app has the port. */
  boolean bind(int port) {
    if (host.isBound(port)) {
      return false;
    }
    host.bind(port, datagram -> take(port, datagram));
    return true;
  }

  void unbind(int port) {
    host.unbind(port);
  }

  private void take(int port, Datagram datagram) {
    NetworkStack told = stack.get();
    told.datagramArrived(port, datagram);
    runIfNeeded(told);
  }

  private void sendDatagrams(Outbox outbox) {
    while (!outbox.isEmpty() && linkFreeAt <= Sim.now()) {
      Outbox.Letter next = outbox.remove();
      if (host.isPeer(next.peer())) {
        host.sendDatagram(next.ownPort(), next.peer(), next.port(), next.payload());
      }
      linkFreeAt = Sim.now() + host.datagramTime(next.peer(), (int) next.payload().size());
    }
    if (!outbox.isEmpty() && !pacer.isSet()) {
      pacer.set(linkFreeAt - Sim.now());
    }
  }

  private void resumeDatagrams() {
    NetworkStack told = stack.get();
    sendDatagrams(told.outbox);
    runIfNeeded(told);
  }

  private void runIfNeeded(NetworkStack told) {
    if (told.takeNeedToRun()) {
      runMachine.run();
    }
  }

  /** Passes the news of one socket to its stream. */
  private final class Relay implements SocketHandler {
    private final int receiveBuffer;
    private int stream;

    Relay(int stream, int receiveBuffer) {
      this.stream = stream;
      this.receiveBuffer = receiveBuffer;
    }

    @Override
    public long receiveBuffer() {
      return receiveBuffer;
    }

    @Override
    public void connected(Socket socket) {
      NetworkStack told = stack.get();
      if (stream != NetworkStack.NO_STREAM) {
        told.connected(stream);
      } else {
        stream = told.accepted(socket.ownPort(), socket.peer(), socket.peerPort());
        if (stream == NetworkStack.NO_STREAM) {
          socket.abort();
        } else {
          sockets.put(stream, socket);
        }
      }
      runIfNeeded(told);
    }

    @Override
    public void received(Socket socket, Payload payload) {
      if (!sockets.containsKey(stream)) {
        socket.abort(); // The program has closed it, so no one will read this (RFC 1122, 4.2.2.13).
        return;
      }
      NetworkStack told = stack.get();
      told.received(stream, payload);
      runIfNeeded(told);
    }

    @Override
    public void acknowledged(Socket socket) {
      NetworkStack told = stack.get();
      told.acknowledged(stream, socket.unacknowledged(), socket.unsent());
      runIfNeeded(told);
    }

    @Override
    public void ended(Socket socket) {
      NetworkStack told = stack.get();
      told.ended(stream);
      runIfNeeded(told);
    }

    @Override
    public void failed(Socket socket) {
      sockets.remove(stream);
      NetworkStack told = stack.get();
      told.failed(stream, socket.failure().orElseThrow());
      runIfNeeded(told);
    }
  }
}
