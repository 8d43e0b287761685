package dev.tutti.net.internal.text;

/** Where warnings go unless the caller takes them. */
public final class Warnings {
  private Warnings() {}

  public static void print(String message) {
    System.err.println("warning: " + message);
  }
}
