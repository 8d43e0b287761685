package user;

import net.*;
import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

class Server extends Host {
  Server() { super(7); }

  void change() { System.out.println("not an override"); }

  @Override
  public void receive(Packet packet, Header header) { System.out.println(packet + " " + header); }

  @Handler
  void records(Packet.Checked checked, Packet.Spelled spelled, Packet.Swapped swapped) {
    System.out.println(checked + " " + spelled + " " + swapped);
  }
}

@Model
public class Library extends Scenario {
  public Library() {}

  @Override
  protected void build(World world) {
    Server server = world.add(new Server());
    Host client = world.add(new Host(1) {});
    Server link = world.link(client, server, 5);
    client.peer = link;
    Host.changeThrough(link);
    link.change();
    System.out.println(server.changes() + " " + link.changes() + " " + link.equals(server) + " " + link);
    Sim.after(0, client).start();
    Sim.after(10, server).receive(new Packet(1, 2, 3, "note"), new Header());
    Sim.after(11, server).records(new Packet.Checked(1), new Packet.Spelled(2, 3), new Packet.Swapped(4, 5));
  }

  @Override
  @Global(at = "end")
  protected void moved() { System.out.println("moved"); }
}
