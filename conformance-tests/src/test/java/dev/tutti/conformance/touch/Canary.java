package dev.tutti.conformance.touch;

import dev.tutti.annotations.Node;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Iterator;

/** A node that no event touches, and that counts the audits of all nodes. */
@Node
class Canary {
  static class Watched extends ArrayList<Object> {
    private static final long serialVersionUID = 1L;
    int audits;

    @Override
    public Iterator<Object> iterator() {
      audits++;
      return super.iterator();
    }
  }

  final Watched watched = new Watched();

  /** Not counting that after set-up. */
  int laterAudits() {
    return watched.audits - 1;
  }

  /** Does what no barrier can follow, so that the running event has all nodes walked. */
  void forceFullWalk() {
    try {
      Field field = Canary.class.getDeclaredField("watched");
      field.get(this);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A canary has that field", e);
    }
  }
}
