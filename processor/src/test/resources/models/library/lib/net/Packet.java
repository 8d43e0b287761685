package net;

public record Packet(long flow, int sequence, int size, String note) {
  public record Checked(int value) {
    public Checked {
      value++;
    }
  }

  public record Spelled(long first, int second) {
    public Spelled(long first, int second) {
      this.second = second;
      this.first = first;
    }

    @Override
    public int second() {
      return second;
    }
  }

  public record Swapped(int first, int second) {
    public Swapped(int first, int second) {
      this.first = second;
      this.second = first;
    }
  }
}
