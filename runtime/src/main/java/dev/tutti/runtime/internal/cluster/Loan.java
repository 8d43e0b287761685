package dev.tutti.runtime.internal.cluster;

import dev.tutti.annotations.Global;
import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.World;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.kernel.Event;
import dev.tutti.runtime.internal.ranks.MessageBytes;
import dev.tutti.runtime.internal.ranks.Peers;
import dev.tutti.runtime.internal.state.ByteSink;
import dev.tutti.runtime.internal.state.ByteSource;
import dev.tutti.runtime.internal.state.EventCodec;
import dev.tutti.runtime.internal.state.ImageReader;
import dev.tutti.runtime.internal.state.ImageWriter;
import dev.tutti.runtime.internal.state.Scope;
import dev.tutti.runtime.internal.state.Scope.Reach;
import dev.tutti.runtime.internal.topology.Nodes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that the leader has lent to one follower, as either of the two sees them. Both list the
 * objects that went over and that the leader keeps, so what comes back overwrites the leader's
 * originals, and whatever the model's global events hold of a node stays valid.
 */
final class Loan {
  /** With the events for their parts, and on the way back the global events that they asked for. */
  record Contents(List<NodeState> nodes, List<Event> partEvents, List<Consumer<World>> requests) {}

  private final Peers peers;
  private List<Object> objects = List.of();
  private final List<Object> globals = new ArrayList<>();
  private final BitSet kept = new BitSet();

  Loan(Peers peers) {
    this.peers = peers;
  }

  /** The image also has every addressable node, since any message may name one. */
  byte[] lend(
      Contents contents,
      List<Object> addressable,
      List<Field> statics,
      Predicate<Field> isReadThroughLinks) {
    Set<Object> own = objectsOf(contents.nodes());
    return write(
        List.of(System.out, System.err),
        (holder, field, value) -> {
          if (field != null && field.isAnnotationPresent(Global.class)) {
            globals.add(value);
          }
          boolean isUnread =
              field != null && isForeign(own, holder, value) && !isReadThroughLinks.test(field);
          return isUnread || value instanceof World || value instanceof ResultFile
              ? Reach.OMIT
              : Reach.FOLLOW;
        },
        image -> {
          image.writeStatics(statics);
          image.write(addressable.toArray());
          writeContents(image, contents);
          objects = new ArrayList<>(image.objects());
        });
  }

  List<Object> objects() {
    return objects;
  }

  /** Returns what the lent objects' {@code @Global} fields hold. */
  List<Object> globals() {
    return globals;
  }

  /** Forgets the other objects, which will come back as new ones. */
  void keepOnly(Set<Object> remaining) {
    globals.clear();
    kept.clear();
    for (int i = 0; i < objects.size(); i++) {
      kept.set(i, remaining.contains(objects.get(i)));
    }
    objects = pick(objects, kept);
  }

  /** Returns the places of the objects that {@link #keepOnly} has kept. */
  BitSet kept() {
    return kept;
  }

  private static List<Object> pick(List<Object> all, BitSet places) {
    return places.stream().mapToObj(all::get).collect(Collectors.toCollection(ArrayList::new));
  }

  Contents borrow(byte[] bytes, BitSet keptByLeader) {
    ImageReader image = reader(bytes, List.of(System.out, System.err));
    image.readStatics();
    image.read();
    Contents contents = readContents(image);
    objects = pick(image.objects(), keptByLeader);
    return contents;
  }

  byte[] giveBack(Contents contents, List<Class<?>> classes) {
    Set<Object> own = objectsOf(contents.nodes());
    return write(
        takeKnown(),
        (holder, field, value) -> homeward(own, field, value),
        image -> {
          image.nameConstantsOf(classes);
          writeContents(image, contents);
        });
  }

  Contents takeBack(byte[] bytes) {
    return readContents(reader(bytes, takeKnown()));
  }

  byte[] write(List<?> known, Scope scope, Consumer<ImageWriter> body) {
    ByteArrayOutputStream bytes = new MessageBytes();
    ByteSink sink = new ByteSink(bytes);
    body.accept(new ImageWriter(sink, known, scope).using(peers.identities));
    sink.flush();
    return bytes.toByteArray();
  }

  ImageReader reader(byte[] bytes, List<?> known) {
    ByteSource source = new ByteSource(new ByteArrayInputStream(bytes), bytes.length);
    return new ImageReader(source, known, peers.loader, type -> true).using(peers.identities);
  }

  private List<Object> takeKnown() {
    List<Object> known = objects;
    objects = List.of();
    known.addAll(List.of(System.out, System.err));
    return known;
  }

  /**
   * Returns whether the value is in a link's copy of its node's fields, or in another rank's node.
   */
  private static boolean isForeign(Set<Object> own, @Nullable Object holder, Object value) {
    return holder instanceof LinkProxy
        ? !(value instanceof Route)
        : holder != null
            && Nodes.isNode(holder)
            && !own.contains(holder)
            && !(value instanceof Route);
  }

  /**
   * Only the leader changes links and what is {@code @Global}, and it may have done so meanwhile.
   */
  private static Reach homeward(Set<Object> own, @Nullable Field field, Object value) {
    boolean isLeaders =
        value instanceof LinkProxy
            || (value instanceof Route route && route.isAddress())
            || value instanceof PrintStream
            || (Nodes.isNode(value) && !own.contains(value))
            || (field != null && field.isAnnotationPresent(Global.class));
    return isLeaders ? Reach.REFER : Reach.FOLLOW;
  }

  private static Set<Object> objectsOf(List<NodeState> nodes) {
    Set<Object> own = Collections.newSetFromMap(new IdentityHashMap<>(nodes.size()));
    nodes.forEach(node -> own.add(node.object));
    return own;
  }

  private static void writeContents(ImageWriter image, Contents contents) {
    image.write(new Contents(contents.nodes(), List.of(), contents.requests()));
    EventCodec.write(image, contents.partEvents()::forEach);
  }

  private static Contents readContents(ImageReader image) {
    Contents contents = (Contents) Objects.requireNonNull(image.read());
    List<Event> partEvents = new ArrayList<>();
    EventCodec.read(image, partEvents::add);
    return new Contents(contents.nodes(), partEvents, contents.requests());
  }
}
