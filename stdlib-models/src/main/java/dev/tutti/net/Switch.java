package dev.tutti.net;

/** A store-and-forward switch with a queue at each output. */
public class Switch extends Device {
  public Switch(int address) {
    super(address);
  }

  @Override
  public void receive(Packet packet) {
    forwarder.forward(
        packet.envelope(), packet.sequence(), packet.connection(), packet.flags(), packet.extra());
  }
}
