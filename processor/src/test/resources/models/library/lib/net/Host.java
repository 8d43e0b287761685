package net;

import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

@Node
public class Host {
  private final int address;
  private final Long boxed = 9L;
  private final int mtu = 1500;
  private int changes;
  @Link(delay = "1us") public Host peer;

  protected Host(int address) { this.address = address; }

  public int address() { return address; }

  public long boxed() { return this.boxed; }

  public int mtu() { return mtu; }

  public int changes() { return changes; }

  void change() { changes++; }

  protected void hook() {}

  public static void changeThrough(Host link) { link.change(); }

  @Handler
  @Waive(check = "CrossNodeAccess", reason = "Shows what a link answers, and what it refuses")
  public void start() {
    peer.hidden(new Internal(1), 2);
    peer.guarded(3);
    System.out.println("sent to " + peer.address() + " " + peer.boxed() + " " + peer.mtu());
    try {
      peer.changes();
    } catch (IllegalStateException refused) {
      System.out.println(refused.getMessage().substring(0, refused.getMessage().indexOf(" was")));
    }
  }

  @Handler void hidden(Internal internal, long more) { System.out.println(Sim.now() + " hidden " + internal + " " + more + " at " + address); }

  @Handler protected void guarded(int value) { System.out.println(Sim.now() + " guarded " + value); }

  @Handler public void receive(Packet packet, Header header) {}
}
