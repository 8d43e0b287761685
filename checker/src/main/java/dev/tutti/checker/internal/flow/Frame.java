package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.Site;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A method, as called on one object and along one path of calls. */
public final class Frame {
  public final MethodInfo method;
  final @Nullable Obj receiver;
  final List<Site> callPath;
  final Var[] parameters;
  final Var result;

  /** What it, or anything that it calls, may throw. */
  final Var thrown;

  /** The calls that it makes. */
  public final Set<Edge> callees = new LinkedHashSet<>();

  /** A call from a frame. */
  public static final class Edge {
    public final Site site;
    public final Frame callee;

    Edge(Site site, Frame callee) {
      this.site = site;
      this.callee = callee;
    }
  }

  Frame(Analysis analysis, MethodInfo method, @Nullable Obj receiver, List<Site> callPath) {
    this.method = method;
    this.receiver = receiver;
    this.callPath = callPath;
    this.parameters = analysis.newVars(method.parameters().size());
    this.result = analysis.newVar();
    this.thrown = analysis.newVar();
  }

  /** Returns whether it runs on a reference to any node, which may be another than the caller. */
  public boolean isOnPeer() {
    return receiver != null && receiver.region == Region.PEER;
  }
}
