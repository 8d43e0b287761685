package dev.tutti.net;

/** The bytes that an app has put in a packet. No one changes them. */
public record Payload(String bytes) implements Packet.Extra {}
