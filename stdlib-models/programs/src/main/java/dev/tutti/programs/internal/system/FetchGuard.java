package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.machine.Strand;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stops the JDK's own code, which is not rewritten, from fetching a URL for a program, as an XML
 * parser does with a DTD. The JDK asks for a proxy before it resolves a name or opens a socket.
 */
public final class FetchGuard extends ProxySelector {
  private final @Nullable ProxySelector others;

  private FetchGuard(@Nullable ProxySelector others) {
    this.others = others;
  }

  /** Threads that are no program's keep the selector that they had. */
  public static synchronized void install() {
    ProxySelector current = ProxySelector.getDefault();
    if (!(current instanceof FetchGuard)) {
      ProxySelector.setDefault(new FetchGuard(current));
    }
  }

  @Override
  public List<Proxy> select(URI uri) {
    if (Strand.currentOrNull() != null) {
      throw Refusals.refusal("Having the JDK fetch " + uri);
    }
    return others == null ? List.of(Proxy.NO_PROXY) : others.select(uri);
  }

  @Override
  public void connectFailed(URI uri, SocketAddress proxy, IOException cause) {
    if (others != null) {
      others.connectFailed(uri, proxy, cause);
    }
  }
}
