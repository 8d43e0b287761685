package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Where the program uses each value and each field. */
final class Uses {
  record Use(Site site, int operand) {}

  private final Map<MethodInfo, Map<Def, List<Use>>> byValue = new HashMap<>();
  private final Map<FieldInfo, List<Site>> loads = new HashMap<>();
  private final Map<FieldInfo, List<Site>> stores = new HashMap<>();

  /** The calls that change an entry, by the call of {@code entrySet} that it comes from. */
  private final Map<Site, Site> entryChanges = new HashMap<>();

  /** One whose entry may be any map's, if there is one. */
  private @Nullable Site anyEntryChange;

  Uses(Program program) {
    for (MethodInfo method : program.methods()) {
      for (Site site : method.sites()) {
        FieldInfo field =
            site.instruction instanceof FieldInsnNode access ? program.field(access) : null;
        if (field != null) {
          boolean isLoad = site.opcode() == Opcodes.GETFIELD || site.opcode() == Opcodes.GETSTATIC;
          (isLoad ? loads : stores).computeIfAbsent(field, unused -> new ArrayList<>()).add(site);
        } else if (site.calls("java/util/Map$Entry", "setValue")
            && program.isSearched(method.owner)) {
          traceEntry(site, site);
        }
      }
    }
  }

  private void traceEntry(Site change, Site call) {
    for (Def origin : call.origins(0)) {
      String name = origin instanceof Site site && site.call != null ? site.call.name() : "";
      boolean isJdks =
          origin instanceof Site site
              && site.call != null
              && site.call.owner().startsWith("java/util/");
      if (isJdks && name.equals("entrySet")) {
        entryChanges.put((Site) origin, change);
      } else if (isJdks && name.equals(call == change ? "next" : "iterator") && origin != call) {
        traceEntry(change, (Site) origin);
      } else {
        anyEntryChange = change;
      }
    }
  }

  /** Returns a call that may change an entry from a call of {@code entrySet}, if there is one. */
  @Nullable Site changeThrough(Site entrySet) {
    return entryChanges.getOrDefault(entrySet, anyEntryChange);
  }

  List<Site> loadsOf(FieldInfo field) {
    return loads.getOrDefault(field, List.of());
  }

  List<Site> storesTo(FieldInfo field) {
    return stores.getOrDefault(field, List.of());
  }

  List<Use> of(MethodInfo method, Def value) {
    return byValue.computeIfAbsent(method, Uses::index).getOrDefault(value, List.of());
  }

  private static Map<Def, List<Use>> index(MethodInfo method) {
    Map<Def, List<Use>> uses = new HashMap<>();
    for (Site site : method.sites()) {
      for (int i = 0; i < site.operandCount(); i++) {
        for (Def def : site.operand(i)) {
          uses.computeIfAbsent(def, unused -> new ArrayList<>()).add(new Use(site, i));
        }
      }
    }
    return uses;
  }
}
