package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.Lambda;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands for many objects of a run. Those made by the analysed code are told apart by where they
 * were made; those that were there before, by their region and the field that holds them.
 */
public final class Obj {
  public final Region region;
  public final TypeRef type;

  /** The link, static or {@code @Global} field by which the node's own state was left. */
  public @Nullable FieldInfo root;

  /** The last field on the way here, where it matters. */
  public @Nullable FieldInfo holder;

  /** How many containers lie between that field and this object. */
  public int depth;

  /** The call that made it, if that is the JDK's. */
  public @Nullable MethodRef maker;

  /** Whether {@link #type} is its very class, and not just a bound. */
  boolean exact;

  @Nullable Lambda lambda;
  @Nullable Site madeAt;
  @Nullable Obj clonedFrom;

  /** The references to nodes that may be wherever this object may, since its type allows both. */
  List<Obj> alternatives = List.of();

  /** By field, slot number or {@link Heap#BACKING}. */
  final Map<Object, Var> contents = new HashMap<>(4);

  Obj(Region region, TypeRef type) {
    this.region = region;
    this.type = type;
  }

  /** Returns whether it was there before the analysed code ran. */
  public boolean existed() {
    return region != Region.FRESH && region != Region.DELAYED;
  }
}
