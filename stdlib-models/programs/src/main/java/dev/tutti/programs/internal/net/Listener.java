package dev.tutti.programs.internal.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.SocketOptions;
import java.net.SocketTimeoutException;
import java.util.ArrayDeque;

/** A listening port, with the connections that wait to be accepted. */
final class Listener {
  private static final int LONGEST_BACKLOG = 4096;

  final Options options;

  /** The strands of this host that wait for room in the backlog. */
  final Waiters callers;

  private final NetworkStack stack;
  private final InetAddress address;
  private final int port;
  private final int backlog;
  private final ArrayDeque<Stream> queue = new ArrayDeque<>();
  private final Waiters acceptors;
  private boolean onNetwork;
  private boolean takenByModel;
  private boolean closed;

  Listener(NetworkStack stack, InetAddress address, int port, int backlog, Options options) {
    this.stack = stack;
    this.address = address;
    this.port = port;
    this.backlog = Math.min(LONGEST_BACKLOG, backlog);
    this.options = options;
    acceptors = new Waiters(stack);
    callers = new Waiters(stack);
  }

  void open() {
    stack.listeners.put(port, this);
    if (!address.isLoopbackAddress()) {
      stack.askSilently(
          bridge -> {
            onNetwork = bridge.listen(port, options.capacity(SocketOptions.SO_RCVBUF));
            if (!onNetwork) {
              takenByModel = true;
              acceptors.wakeAll();
            }
          });
    }
  }

  boolean takes(InetAddress target) {
    return Ip.covers(address, target);
  }

  /** Linux holds one more than it is asked to. */
  boolean isFull() {
    return queue.size() > backlog;
  }

  void add(Stream stream) {
    queue.add(stream);
    if (isFull()) {
      reportBacklog();
    }
    acceptors.wakeAll();
  }

  Stream accept() throws IOException {
    long deadline = Waiters.deadline(options.timeout);
    while (queue.isEmpty()) {
      if (closed) {
        throw new SocketException("Socket closed");
      }
      if (takenByModel) {
        throw Ports.inUse();
      }
      if (!acceptors.await(deadline, "accept on port " + port)) {
        throw new SocketTimeoutException("Accept timed out");
      }
    }
    if (isFull()) {
      reportBacklog();
      callers.wakeAll();
    }
    return queue.remove();
  }

  private void reportBacklog() {
    stack.ask(
        bridge -> {
          if (onNetwork) {
            bridge.setBacklogFull(port, isFull());
          }
        });
  }

  void close() {
    closed = true;
    stack.listeners.remove(port);
    stack.ask(
        bridge -> {
          if (onNetwork) {
            bridge.stopListening(port);
          }
        });
    queue.forEach(stream -> stream.close(true));
    queue.clear();
    acceptors.wakeAll();
    callers.wakeAll();
  }
}
