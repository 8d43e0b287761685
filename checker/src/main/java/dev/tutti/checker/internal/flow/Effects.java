package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Is told what the analysed code does, and to whose objects. */
public interface Effects {
  /** Returns whether to follow what is read. */
  boolean readField(Place place, Obj holder, FieldInfo field);

  void writeField(Place place, Obj holder, FieldInfo field, Var value);

  void readStatic(Place place, FieldInfo field);

  void writeStatic(Place place, FieldInfo field, Var value);

  /** A look into an array or an object of the JDK's. */
  void readContents(Place place, Obj container);

  /** A change to one, by {@code call} or else by a store into an array, that may add the values. */
  void writeContents(Place place, Obj container, @Nullable MethodRef call, List<Var> values);

  /** A call on an object, whoever's code it runs. Returns whether to follow it. */
  boolean call(Place place, Obj receiver, MethodRef call);

  /** A call on what {@code Sim.after} returned for {@code target}. Returns whether to follow it. */
  boolean delayedCall(Place place, Obj target, MethodRef call);

  /** The receiver of a call of a handler, or the target of {@code Sim.after}. */
  default void target(Place place, Obj target) {}

  /**
   * A test of whether two objects are the same: by {@code call}, which runs the {@code equals} of
   * {@code asked}, or else by {@code ==}.
   */
  void compare(Place place, @Nullable MethodRef call, Var asked, Var other);

  /** A call of the JDK or of Tutti's runtime. */
  void externalCall(Place place, MethodRef call);

  /** The same, for each receiver, with the keys that it may hold. */
  void externalCallOn(Place place, Obj receiver, MethodRef call, Var keys);
}
