package dev.tutti.net;

/** A store-and-forward switch with a queue at each output. */
public class Switch extends Device {
  public Switch(int address) {
    super(address);
  }

  /**
   * Repeats {@link Device#arrive}. One method that served hosts and switches would compile too big
   * to inline, and every hop would then allocate its packet.
   */
  @Override
  public void arrive(Packet packet, char inlet) {
    if (forwarder.admits(
        inlet,
        packet.envelope(),
        packet.sequence(),
        packet.connection(),
        packet.flags(),
        packet.extra())) {
      receive(packet);
    }
  }

  @Override
  public void receive(Packet packet) {
    forwarder.forward(
        packet.envelope(), packet.sequence(), packet.connection(), packet.flags(), packet.extra());
  }
}
