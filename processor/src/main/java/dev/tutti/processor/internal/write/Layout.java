package dev.tutti.processor.internal.write;

import dev.tutti.processor.internal.read.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.type.TypeMirror;

/** Gives each part of a handler's arguments its bits in the event's words, or its attached slot. */
final class Layout {
  /** The runtime's {@code Route.MAX_WORDS}. */
  static final int MAX_WORDS = 56;

  /** Where some bits lie. */
  record Bits(int word, int shift, int width) {}

  private final List<Shape> arguments;
  private final IdentityHashMap<Shape, Bits> bits = new IdentityHashMap<>();
  private final IdentityHashMap<Shape, Integer> slots = new IdentityHashMap<>();
  private final List<Integer> usedBits = new ArrayList<>();
  private int slotCount;

  /**
   * Lays out {@code arguments}. With {@code marksNull}, a record argument has no bit for being
   * null: a marker in the attachment says so.
   */
  private Layout(List<Shape> arguments, boolean marksNull) {
    this.arguments = List.copyOf(arguments);
    List<Shape> parts = new ArrayList<>(arguments.stream().flatMap(Shape::flatten).toList());
    for (Shape part : parts) {
      if (part instanceof Shape.Attached
          || (part instanceof Shape.Composite composite && composite.hasSubclasses())) {
        slots.put(part, slotCount++);
      }
    }
    for (Shape argument : arguments) {
      if (marksNull && argument instanceof Shape.Composite composite && composite.isRecord()) {
        // A null record has no fields, so it can borrow the slot of one.
        Optional<Shape> lender = argument.flatten().filter(slots::containsKey).findFirst();
        slots.put(argument, lender.isPresent() ? slot(lender.get()) : slotCount++);
        parts.removeIf(part -> slots.containsKey(part) && part.equals(argument));
      }
    }
    parts.stream()
        .filter(part -> part.bits() > 0)
        .sorted(Comparator.comparingInt(Shape::bits).reversed())
        .forEach(this::place);
  }

  /** Returns the layout with the fewest words, attaching the largest arguments if it must. */
  static Layout of(List<Shape> shapes) {
    List<Shape> arguments = new ArrayList<>(shapes);
    while (true) {
      Layout flagged = new Layout(arguments, false);
      Layout marked = new Layout(arguments, true);
      Layout best = marked.words() < flagged.words() ? marked : flagged;
      if (best.words() <= MAX_WORDS) {
        return best;
      }
      Shape largest = Collections.max(arguments, Comparator.comparingInt(Shape::totalBits));
      arguments.set(arguments.indexOf(largest), new Shape.Attached(largest.type()));
    }
  }

  /** Puts {@code part} in the first word that has room. */
  private void place(Shape part) {
    int word = 0;
    while (word < usedBits.size() && usedBits.get(word) + part.bits() > Long.SIZE) {
      word++;
    }
    if (word == usedBits.size()) {
      usedBits.add(0);
    }
    bits.put(part, new Bits(word, usedBits.get(word), part.bits()));
    usedBits.set(word, usedBits.get(word) + part.bits());
  }

  List<Shape> arguments() {
    return arguments;
  }

  /** Returns the classes whose objects are taken apart, and so arrive as new ones. */
  List<TypeMirror> packedClasses() {
    return arguments.stream()
        .flatMap(Shape::flatten)
        .filter(Shape.Composite.class::isInstance)
        .map(Shape::type)
        .toList();
  }

  int words() {
    return usedBits.size();
  }

  int slots() {
    return slotCount;
  }

  /** Returns whether {@code composite} has no bit, and a marker in its slot when it is null. */
  boolean marksNull(Shape.Composite composite) {
    return !bits.containsKey(composite);
  }

  Bits bits(Shape part) {
    return Objects.requireNonNull(bits.get(part));
  }

  int slot(Shape part) {
    return Objects.requireNonNull(slots.get(part));
  }
}
