import dev.tutti.annotations.*;
import java.util.*;

// The links of these classes only have to compile without a warning.

@Node
class Table<K extends Comparable<K>, V> extends AbstractMap<K, V> implements AutoCloseable {
  @Override public Set<Map.Entry<K, V>> entrySet() { return Set.of(); }

  @Override public void close() {}

  <E extends Exception> void rethrow(E thrown) throws E { throw thrown; }

  @SuppressWarnings("unchecked") <X> void spread(X... values) {}
}

@SuppressWarnings("rawtypes")
class RawTable extends Table {}

@Node
class Dice extends Random {
  private static final long serialVersionUID = 1L;

  @Override public final int hashCode() { return 1; }

  @Override public final boolean equals(Object other) { return this == other; }
}

interface Loud { <X> X echo(X value) throws java.io.IOException; }

interface Quiet { <Y> Y echo(Y value); }

interface Echo extends Loud, Quiet, List<String> { @Handler void shout(); }

abstract class Guarded {
  private static class Key {}

  abstract Key turn(Key key);

  @Handler abstract void keys(List<Key> list, Key[] array);
}
