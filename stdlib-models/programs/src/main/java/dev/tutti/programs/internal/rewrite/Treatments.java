package dev.tutti.programs.internal.rewrite;

import dev.tutti.programs.internal.rewrite.Hierarchy.Outline;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Decides what becomes of each call: a stand-in if there is one, or else what the edges say. */
final class Treatments {
  private static final Call IDENTITY_HASH =
      new Call(
          Opcodes.INVOKESTATIC, "java/lang/System", "identityHashCode", "(Ljava/lang/Object;)I");

  private final Hierarchy hierarchy;
  private final Map<Call, Treatment> known = new ConcurrentHashMap<>();

  Treatments(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  Treatment of(Call call) {
    return known.computeIfAbsent(call, call.isConstructor() ? this::ofConstructor : this::ofMethod);
  }

  private Treatment ofConstructor(Call call) {
    Outline owner = hierarchy.find(call.owner());
    if (owner == null || owner.isProgram()) {
      return Treatment.KEPT;
    }
    Class<?> subclass = Catalogue.ALL.subclass(call.owner());
    if (subclass != null) {
      for (Constructor<?> constructor : subclass.getDeclaredConstructors()) {
        if (Call.of(constructor).descriptor().equals(call.descriptor())
            && (constructor.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0) {
          return new Treatment.Subclassed(constructor);
        }
      }
    }
    Method factory = Catalogue.ALL.method(call.owner(), call);
    if (factory != null) {
      return new Treatment.Redirected(factory, false);
    }
    return subclass != null ? new Treatment.Refused() : withoutStandIn(call, owner);
  }

  private Treatment ofMethod(Call call) {
    String method = call.name() + call.descriptor();
    Outline declarer = hierarchy.declarer(call.owner(), method);
    if (declarer != null && declarer.isProgram()) {
      return Treatment.KEPT;
    }
    if (declarer != null && method.equals("hashCode()I")) {
      if (hashesByValue(declarer)) {
        return Treatment.KEPT;
      }
      if (call.opcode() == Opcodes.INVOKESPECIAL) {
        return ofMethod(IDENTITY_HASH);
      }
    }
    for (Outline type : hierarchy.lineage(call.owner())) {
      Method standIn = Catalogue.ALL.method(type.name(), call);
      if (standIn != null) {
        boolean isVirtual = !call.isStatic() && call.opcode() != Opcodes.INVOKESPECIAL;
        return new Treatment.Redirected(standIn, isVirtual && !isFinal(declarer, method));
      }
      if (call.isStatic() && type.equals(declarer)) {
        break;
      }
    }
    return declarer == null ? Treatment.KEPT : withoutStandIn(call, declarer);
  }

  private Treatment withoutStandIn(Call call, Outline declarer) {
    Method supplier = Catalogue.ALL.supplier(declarer.name(), call);
    if (supplier != null) {
      return new Treatment.Supplied(supplier);
    }
    return Edges.allow(call, declarer.name(), hierarchy) ? Treatment.KEPT : new Treatment.Refused();
  }

  /** A URL does too, but it asks the real network for its host's address. */
  private static boolean hashesByValue(Outline type) {
    return !Set.of(Hierarchy.OBJECT, "java/lang/Enum", "java/net/URL").contains(type.name());
  }

  private static boolean isFinal(@Nullable Outline declarer, String method) {
    return declarer != null
        && Modifier.isFinal(declarer.access() | declarer.methods().getOrDefault(method, 0));
  }
}
