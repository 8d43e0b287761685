package dev.tutti.net.internal.routing;

import dev.tutti.annotations.Global;
import dev.tutti.net.Packet;
import dev.tutti.net.Port;
import dev.tutti.net.internal.Envelope;
import dev.tutti.net.internal.log.PacketFates;
import dev.tutti.net.internal.log.Tap;
import dev.tutti.net.internal.port.Inlets;
import dev.tutti.net.internal.port.LinkPort;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A node's ports, and the choice among them: shortest paths, with ECMP by flow. */
public final class Forwarder {

  /** See {@link ShortestPaths#directory}. */
  @Global private long[] directory = {};

  private LinkPort[] allPorts = {};

  /** The ports that are up, which are those that the routes count. */
  private LinkPort[] ports = {};

  /** Null until it matters which way a packet came. */
  private @Nullable Inlets inlets;

  /** Null unless this node is captured. */
  private @Nullable Tap tap;

  /** Whether there are inlets or a tap, so that one test serves for both. */
  private boolean inspectsArrivals;

  /** Null for ECMP by flow. */
  private @Nullable Steering steering;

  /** Null at a node that has no choice to make. */
  private char @Nullable [] groupOfAnchor;

  /** For each group: where its ports begin in {@link #choices}, then how many they are. */
  private long[] spans = {};

  /** The groups' ports, back to back. The first is null, and serves the empty group. */
  private @Nullable LinkPort[] choices = {};

  private int ownAnchor;

  /** Differs from node to node, or the flows that made one choice together would make the next. */
  private long salt;

  /** Gives the node its ports, in the order of its links. */
  public void connect(LinkPort[] nodePorts, int address, long seed) {
    allPorts = nodePorts;
    salt = FlowHash.salt(seed, address);
  }

  /** Gives the node its share of {@code paths}, which run over the links that are up. */
  public void route(ShortestPaths paths, int address) {
    ports = Arrays.stream(allPorts).filter(LinkPort::isUp).toArray(LinkPort[]::new);
    directory = paths.directory();
    ownAnchor = paths.anchorAt(address);
    NextHops table = paths.tableAt(address);
    groupOfAnchor = null;
    if (table != null) {
      groupOfAnchor = table.groupOfAnchor;
      layOut(table.groups);
    }
  }

  /** Does as {@link #route}, for a node whose ports and groups of ports have not changed. */
  public void regroup(ShortestPaths paths, int address) {
    directory = paths.directory();
    NextHops table = paths.tableAt(address);
    groupOfAnchor = table == null ? null : table.groupOfAnchor;
  }

  private void layOut(int[][] groups) {
    spans = new long[groups.length];
    choices = new LinkPort[1 + Arrays.stream(groups).mapToInt(group -> group.length).sum()];
    for (int group = 1, next = 1; group < groups.length; group++) {
      spans[group] = (long) next << 32 | groups[group].length;
      for (int port : groups[group]) {
        choices[next++] = ports[port];
      }
    }
  }

  public void steer(Steering newSteering) {
    steering = newSteering;
  }

  /** Returns the new port's number. Its inlet is yet to be opened. */
  public int addPort(LinkPort port) {
    inlets();
    allPorts = Arrays.copyOf(allPorts, allPorts.length + 1);
    allPorts[allPorts.length - 1] = port;
    if (tap != null) {
      port.attach(new Tap(tap.node(), allPorts.length - 1));
    }
    return allPorts.length - 1;
  }

  /** Reports what this node receives and sends from now on. */
  public void capture(int address) {
    tap = new Tap(address, Tap.ANY_PORT);
    inspectsArrivals = true;
    for (int port = 0; port < allPorts.length; port++) {
      allPorts[port].attach(new Tap(address, port));
    }
  }

  public List<Port> ports() {
    return List.<Port>of(allPorts);
  }

  public LinkPort port(int number) {
    return allPorts[number];
  }

  public int portCount() {
    return allPorts.length;
  }

  /** Returns the inlets, and from now on checks each arrival against them. */
  public Inlets inlets() {
    if (inlets == null) {
      inlets = new Inlets(allPorts.length);
      inspectsArrivals = true;
    }
    return inlets;
  }

  /** Returns false for a packet whose link failed while it was on its way, and reports it. */
  public boolean admits(
      char inlet,
      long envelope,
      long sequence,
      int connection,
      int flags,
      Packet.@Nullable Extra extra) {
    return !inspectsArrivals || inspect(inlet, envelope, sequence, connection, flags, extra);
  }

  private boolean inspect(
      char inlet,
      long envelope,
      long sequence,
      int connection,
      int flags,
      Packet.@Nullable Extra extra) {
    if (inlets != null && !inlets.admit(inlet)) {
      PacketFates.lostOnLink(envelope, connection, flags);
      return false;
    }
    if (tap != null) {
      tap.arrived(new Packet(envelope, sequence, connection, (short) flags, extra));
    }
    return true;
  }

  public void linksChanged() {
    for (LinkPort port : allPorts) {
      port.discardLost();
    }
    if (steering != null) {
      steering.linksChanged();
    }
  }

  public void tick() {
    if (steering != null) {
      steering.tick();
    }
  }

  public boolean isHost(int address) {
    return address >= 0 && address < directory.length && directory[address] != ShortestPaths.NONE;
  }

  /** Sends a packet, given as its components, towards its destination. */
  public void forward(
      long envelope, long sequence, int connection, int flags, Packet.@Nullable Extra extra) {
    if (steering != null) {
      steering.forward(envelope, sequence, connection, flags, extra);
      return;
    }
    LinkPort port = choose(envelope, connection);
    if (port == null) {
      PacketFates.unroutable(envelope, connection, flags);
    } else {
      port.send(envelope, sequence, connection, flags, extra);
    }
  }

  /** Returns the port that ECMP by flow takes, whatever the routing is, or null without a path. */
  public @Nullable LinkPort choose(long envelope, int connection) {
    char[] table = groupOfAnchor;
    if (table == null) {
      return ports.length == 0 ? null : ports[0];
    }
    long place = directory[Envelope.destination(envelope)];
    int anchor = (int) (place >> 32);
    if (anchor == ownAnchor) {
      return ports[(int) place];
    }
    long span = spans[table[anchor]];
    return choices[(int) (span >>> 32) + FlowHash.pick(salt, envelope, connection, (int) span)];
  }

  /** Returns all the ports that {@link #choose} picks from. */
  public List<Port> shortestTo(int destination) {
    if (groupOfAnchor == null) {
      return ports.length == 0 ? List.of() : List.of(ports[0]);
    }
    long place = directory[destination];
    int anchor = (int) (place >> 32);
    if (anchor == ownAnchor) {
      return List.of(ports[(int) place]);
    }
    long span = spans[groupOfAnchor[anchor]];
    int first = (int) (span >>> 32);
    return IntStream.range(first, first + (int) span)
        .<Port>mapToObj(choice -> Objects.requireNonNull(choices[choice]))
        .toList();
  }
}
