package net;

public class Header {
  private int ttl = 64;
  protected Mode mode = Mode.ON;

  public enum Mode { OFF, ON }

  @Override
  public String toString() { return "ttl " + ttl + " " + mode; }
}
