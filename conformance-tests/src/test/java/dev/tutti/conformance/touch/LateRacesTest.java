package dev.tutti.conformance.touch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.conformance.touch.Bystanders.Box;
import dev.tutti.conformance.touch.Bystanders.Keeper;
import dev.tutti.conformance.touch.Bystanders.Rules;
import dev.tutti.conformance.touch.Bystanders.Tray;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each race arrives through a later global event, and is refused as a walk of all nodes would. */
class LateRacesTest {
  static class Shelf {
    Box box;
    List<Box> made;
  }

  record Wrapper(List<Box> boxes) {}

  static class Common {
    static final List<Box> BOXES = new ArrayList<>();
    static Box box;

    private Common() {}
  }

  @Node
  static class Cell {
    @Link(delay = "1ns")
    List<Cell> peers = new ArrayList<>();

    final Shelf shelf = new Shelf();
    final List<Box> boxes = new ArrayList<>();
    final Map<Integer, Box> byKey = new HashMap<>();
    final Box[] slots = new Box[2];
    final AtomicReference<Box> atomic = new AtomicReference<>();
    Box box = new Box();
    final Tray tray = new Tray();
    Consumer<Box> keeper;
    Box born;
    Object anything;
    LongSupplier source;
    long seen;

    @Handler
    void work() {
      box.count++;
      born = new Box();
      keeper = new Keeper();
      keeper.accept(born);
      shelf.made = new ArrayList<>(List.of(new Box()));
      seen += Common.BOXES.size() + (Common.box == null ? 0 : 1);
      peers.removeIf(peer -> peer == null);
    }
  }

  enum Race {
    FRESH_OBJECT_TO_TWO_NODES,
    FRESH_OBJECT_IN_TWO_EVENTS,
    PART_FROM_SET_UP,
    PART_THAT_A_HANDLER_MADE,
    PART_KEPT_BY_AN_EARLIER_EVENT,
    PART_READ_THROUGH_AN_ALIAS,
    STORED_THROUGH_AN_ALIAS,
    STORED_IN_WHAT_A_HANDLER_MADE,
    INSIDE_A_RECORD,
    INSIDE_THE_MODELS_LIST,
    MODELS_LIST_FILLED_LATER,
    MOVED_BUT_LEFT_BEHIND,
    ADD_ALL,
    COMPUTE_IF_ABSENT,
    REPLACE_ALL,
    LIST_ITERATOR,
    MAP_ENTRY,
    SUB_LIST,
    KEPT_VIEW,
    ARRAY_STORE,
    ARRAY_COPY,
    ARRAY_FILL,
    AS_LIST,
    TO_ARRAY,
    COLLECTIONS_ADD_ALL,
    COLLECTOR,
    COLLECTOR_OF_A_MAP,
    STATIC_LAMBDA,
    ATOMIC,
    METHOD_REFERENCE_FROM_SET_UP,
    UNBOUND_METHOD_REFERENCE,
    PARALLEL_STREAM,
    REFLECTION,
    CODE_OF_HANDLERS,
    THROUGH_A_LINK,
    NEW_NODE_WITH_ANOTHERS_PART,
    STATIC_FIELD,
    STATIC_LIST,
    LIST_OF_LINKS,
    NODE_AS_OBJECT,
    LAMBDA_WITH_THE_MODEL
  }

  @Model(main = "LateRacesMain")
  static class Races {
    @Param Race race = Race.ADD_ALL;
    @Param boolean whole;

    final Canary canary = new Canary();
    final List<Box> own = new ArrayList<>();
    Cell a;
    Cell b;
    Cell link;
    Shelf shelfOfA;
    Box kept;
    List<Box> view;
    Consumer<Box> sink;
    long total;

    @Global(at = "start")
    void start(World world) {
      Common.BOXES.clear();
      Common.box = null;
      world.add(canary);
      a = world.add(new Cell());
      b = world.add(new Cell());
      Cell c = world.add(new Cell());
      link = world.link(c, b, 5);
      c.peers.add(link);
      a.peers.add(b);
      b.boxes.add(new Box());
      b.byKey.put(0, new Box());
      shelfOfA = a.shelf;
      view = b.boxes.subList(0, 1);
      sink = b.boxes::add;
      for (int time : new int[] {0, 15}) {
        Sim.after(time, a).work();
        Sim.after(time, b).work();
      }
      world.at(10, () -> prepare());
      world.at(20, () -> plant(world));
    }

    private void prepare() {
      switch (race) {
        case FRESH_OBJECT_IN_TWO_EVENTS -> keepAndAdd(new Box());
        case PART_KEPT_BY_AN_EARLIER_EVENT -> keepAndAdd(a.born);
        case INSIDE_THE_MODELS_LIST -> own.add(a.box);
        case MODELS_LIST_FILLED_LATER -> b.anything = own;
        default -> b.anything = new Box();
      }
    }

    private void keepAndAdd(Box box) {
      kept = box;
      a.boxes.add(box);
    }

    private void plant(World world) {
      if (whole) {
        canary.forceFullWalk();
      }
      switch (race) {
        case FRESH_OBJECT_TO_TWO_NODES -> a.box = b.box = new Box();
        case FRESH_OBJECT_IN_TWO_EVENTS, PART_KEPT_BY_AN_EARLIER_EVENT -> b.box = kept;
        case PART_FROM_SET_UP -> b.box = a.box;
        case PART_THAT_A_HANDLER_MADE -> b.box = a.born;
        case PART_READ_THROUGH_AN_ALIAS -> b.box = shelfOfA.made.get(0);
        case STORED_THROUGH_AN_ALIAS -> shelfOfA.box = b.box;
        case STORED_IN_WHAT_A_HANDLER_MADE -> b.shelf.made.add(a.box);
        case INSIDE_A_RECORD -> b.anything = new Wrapper(List.of(a.born));
        case INSIDE_THE_MODELS_LIST -> b.anything = own;
        case MODELS_LIST_FILLED_LATER -> own.add(a.box);
        case MOVED_BUT_LEFT_BEHIND -> {
          a.slots[0] = a.born;
          b.born = a.born;
          a.born = null;
        }
        case ADD_ALL -> b.boxes.addAll(List.of(a.box));
        case COMPUTE_IF_ABSENT -> b.byKey.computeIfAbsent(1, key -> a.box);
        case REPLACE_ALL -> b.boxes.replaceAll(old -> a.box);
        case LIST_ITERATOR -> {
          ListIterator<Box> cursor = b.boxes.listIterator();
          cursor.add(a.box);
        }
        case MAP_ENTRY -> b.byKey.entrySet().forEach(entry -> entry.setValue(a.box));
        case SUB_LIST -> b.boxes.subList(0, 1).set(0, a.box);
        case KEPT_VIEW -> view.set(0, a.box);
        case ARRAY_STORE -> b.slots[1] = a.box;
        case ARRAY_COPY -> System.arraycopy(new Box[] {a.box}, 0, b.slots, 0, 1);
        case ARRAY_FILL -> Arrays.fill(b.slots, a.box);
        case AS_LIST -> Arrays.asList(b.slots).set(0, a.box);
        case TO_ARRAY -> total += List.of(a.box).toArray(b.slots).length;
        case COLLECTIONS_ADD_ALL -> Collections.addAll(b.boxes, a.box);
        case COLLECTOR ->
            total += Stream.of(a.box).collect(Collectors.toCollection(() -> b.boxes)).size();
        case COLLECTOR_OF_A_MAP ->
            total +=
                Stream.of(a.box)
                    .collect(Collectors.toMap(box -> 1, box -> box, (x, y) -> x, () -> b.byKey))
                    .size();
        case STATIC_LAMBDA -> Rules.PUT.accept(b.tray, a.box);
        case ATOMIC -> b.atomic.set(a.box);
        case METHOD_REFERENCE_FROM_SET_UP -> sink.accept(a.box);
        case UNBOUND_METHOD_REFERENCE -> {
          BiConsumer<List<Box>, Box> add = List::add;
          add.accept(b.boxes, a.box);
        }
        case PARALLEL_STREAM -> Stream.of(a, b).parallel().forEach(cell -> cell.born = a.box);
        case REFLECTION -> setByReflection();
        case CODE_OF_HANDLERS -> b.keeper.accept(a.box);
        case THROUGH_A_LINK -> link.box = a.box;
        case NEW_NODE_WITH_ANOTHERS_PART -> world.add(new Cell()).box = a.born;
        case STATIC_FIELD -> Common.box = a.born;
        case STATIC_LIST -> Common.BOXES.add(a.box);
        case LIST_OF_LINKS -> b.peers = a.peers;
        case NODE_AS_OBJECT -> b.anything = a;
        case LAMBDA_WITH_THE_MODEL -> b.source = () -> total;
      }
    }

    private void setByReflection() {
      try {
        Cell.class.getDeclaredField("box").set(b, a.box);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("A cell has that field", e);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRaceIsRefusedInTheSameWords(Race race) {
    String refusal = refusal("--race", race.name());
    assertThat(refusal)
        .contains("not separate after the global events at 20ps")
        .contains(race == Race.NODE_AS_OBJECT ? "[UnlinkedNode]" : "[SharedState]")
        .isEqualTo(refusal("--race", race.name(), "--whole"));
  }

  private static String refusal(String... options) {
    SimulationException thrown =
        catchThrowableOfType(SimulationException.class, () -> Simulation.run(Races.class, options));
    assertThat(thrown).isNotNull();
    return thrown.getMessage();
  }
}
