package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.machine.Instance;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One program's open sockets, which are closed when it ends. */
final class Descriptors {
  interface Descriptor {
    /** Closes at once, whatever strand calls, and however often. */
    void release();
  }

  final NetworkStack stack;
  private final Set<Descriptor> open = new LinkedHashSet<>();

  private Descriptors(Instance program) {
    stack = NetworkStack.of(program.machine());
    program.atExit(() -> List.copyOf(open).forEach(Descriptor::release));
  }

  static Descriptors current() {
    return Instance.current().local(Descriptors.class, Descriptors::new);
  }

  void add(Descriptor descriptor) {
    open.add(descriptor);
  }

  void remove(Descriptor descriptor) {
    open.remove(descriptor);
  }
}
