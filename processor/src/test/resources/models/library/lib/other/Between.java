package other;

public class Between extends net.Host {
  protected Between() { super(0); }
}
