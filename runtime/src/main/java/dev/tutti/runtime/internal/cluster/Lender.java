package dev.tutti.runtime.internal.cluster;

import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.ranks.Ranks;
import dev.tutti.runtime.internal.state.Heap;
import dev.tutti.runtime.internal.state.ModelClasses;
import dev.tutti.runtime.internal.value.Addressable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Packs each follower's nodes with the shared state that they read, and lets go of them here. */
final class Lender {
  private final Leader.Host host;
  private List<Class<?>> roots = List.of();
  private ModelClasses modelClasses;

  Lender(Leader.Host host) {
    this.host = host;
    this.modelClasses = new ModelClasses(host.model());
  }

  List<Class<?>> classesOf(List<NodeState> nodes) {
    // The model's code does not name a class that an option brings, yet its statics must travel.
    List<Class<?>> latest =
        Stream.concat(Stream.of(host.model()), host.plugIns().get().stream()).toList();
    if (!latest.equals(roots)) {
      roots = latest;
      modelClasses = new ModelClasses(roots);
    }
    Stream<Class<?>> ofNodes = nodes.stream().map(node -> node.object.getClass());
    return modelClasses.initialized(Stream.concat(roots.stream(), ofNodes).distinct().toList());
  }

  /** Takes every rank's share and the followers' loans, and returns the followers' images. */
  List<byte[]> lend(List<Class<?>> classes, List<Loan.Contents> shares, List<Loan> loans) {
    Map<Field, Boolean> answers = new HashMap<>();
    Predicate<Field> isRead =
        field -> answers.computeIfAbsent(field, host.isReadByHandlers()::test);
    List<Field> statics = ModelClasses.staticsOf(classes);
    List<Field> read =
        statics.stream().filter(f -> f.getType().isPrimitive() || isRead.test(f)).toList();
    List<Object> addressable =
        shares.stream()
            .flatMap(share -> share.nodes().stream())
            .map(node -> node.object)
            .filter(Addressable.class::isInstance)
            .toList();
    List<byte[]> images = new ArrayList<>();
    List<NodeState> lent = new ArrayList<>();
    for (int rank = 1; rank < shares.size(); rank++) {
      images.add(loans.get(rank - 1).lend(shares.get(rank), addressable, read, isRead));
      lent.addAll(shares.get(rank).nodes());
    }
    List<Object> staying = new ArrayList<>(List.of(host.run(), shares.get(Ranks.LEADER)));
    statics.stream().map(Heap::staticValue).filter(Objects::nonNull).forEach(staying::add);
    Hollowing.apply(staying, lent, loans, isRead);
    return images;
  }
}
