import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

interface Peer { @Handler void greet(); }

interface Heir extends Peer {}

interface Silent {}

class Part { @Handler void wake() {} }

@Node
class Links<N extends Links<N, T>, T> {
  @Link N bounded;
  @Link(delay = "1.5 ms") Heir[][] grid;
  @Link Map<String, List<? extends Peer>> byName;
  @Link ArrayList<Links<?, ?>> concrete;
  @Link Deque<Set<Peer>> rounds;
  @Link Map<Peer, Part> byPeer;

  @Link T unbounded; // [BadLink] of type T
  @Link int number; // [BadLink] of type int
  @Link Silent silent; // [BadLink] of type Silent
  @Link Part part; // [BadLink] of type Part
  @Link Set<Part> set; // [BadLink] of type Set<Part>
  @Link List<?> anything; // [BadLink] of type List<?>
  @Link Map<N, String> keys; // [BadLink] of type Map<N, String>
  @Link static Peer shared; // [BadLink] is static
  @Link @Global Peer global; // [BadLink] is also @Global
  @Link(delay = "3") Peer bare; // [BadTime] '3' has no unit
  @Link(delay = "-1us") Peer negative; // [BadTime] is negative
  @Link(delay = "") Peer empty; // [BadTime] is not a time
}

record Port(@Link Peer peer) {}

record Label(@Link String text) {} // [BadLink] of type String

class Waivers {
  @Waive(check = "SharedState", reason = "") int blank; // [BadWaiver] gives no reason
  @Waive(check = {}, reason = "why") void none() {} // [BadWaiver] names no check
  @Waive(check = {"GlobalWrite", "Shared"}, reason = "why") Waivers() {} // [BadWaiver] 'Shared'
  @Waive(check = "SharedState", reason = "why", opaque = true) void member() {} // [BadWaiver] cannot be opaque
}
