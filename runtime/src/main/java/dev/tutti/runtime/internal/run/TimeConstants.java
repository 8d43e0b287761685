package dev.tutti.runtime.internal.run;

import dev.tutti.checker.internal.ClassBytes;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.state.ModelClasses;
import dev.tutti.runtime.internal.value.LoadedClasses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A class whose initializer makes a time keeps it in the ticks of that moment, for as long as the
 * JVM runs. This refuses a model that would read such a constant in other ticks. Until a JVM has
 * seen a coarser resolution, there is nothing to do.
 */
final class TimeConstants {
  private static final String TIME = "dev/tutti/runtime/Time";

  /** The time on a wire is a few nanoseconds, and these count in picoseconds throughout. */
  private static final List<String> LIBRARY = List.of("dev/tutti/net/", "dev/tutti/programs/");

  /** The classes with such constants, by the resolution that a run has given them. */
  private static final Map<Class<?>, Resolution> CLAIMED = new WeakHashMap<>();

  private static final Set<Class<?>> PASSED = Collections.newSetFromMap(new WeakHashMap<>());

  /** A method, or with the name of the initializer a static field. */
  private record Member(String owner, String name) {}

  private final LoadedClasses classes;
  private final Map<String, Optional<ClassNode>> code = new HashMap<>();

  private TimeConstants(Class<?> model) {
    classes = new LoadedClasses(List.of(model));
  }

  /** Comes before the model is made. */
  static synchronized void claim(Class<?> model, Resolution resolution) {
    if ((resolution == Resolution.FINEST && CLAIMED.isEmpty()) || PASSED.contains(model)) {
      return;
    }
    List<Class<?>> holders = new TimeConstants(model).holdersFor(model, resolution);
    for (Class<?> holder : holders) {
      Resolution claimed = CLAIMED.get(holder);
      if (claimed != null
          ? claimed != resolution
          : resolution != Resolution.FINEST && ModelClasses.isInitialized(holder)) {
        throw new SimulationException(
            ("%s counts in ticks of %s, but the static fields of %s hold times that were made %s."
                    + " Make those times in a method or an instance field, or run the model first"
                    + " in a JVM of its own.")
                .formatted(
                    model.getSimpleName(),
                    resolution,
                    holder.getName(),
                    claimed != null ? "in ticks of " + claimed : "before its run"));
      }
    }
    holders.forEach(holder -> CLAIMED.put(holder, resolution));
    PASSED.add(model);
  }

  private List<Class<?>> holdersFor(Class<?> model, Resolution resolution) {
    Set<String> used =
        LoadedClasses.search(List.of(LoadedClasses.internalName(model)), this::usedBy);
    for (String name : resolution == Resolution.FINEST ? Set.<String>of() : used) {
      if (LIBRARY.stream().anyMatch(name::startsWith)) {
        throw new SimulationException(
            "The network library counts in picoseconds, so %s cannot use %s with a resolution of %s. Remove `resolution` from its @Model."
                .formatted(model.getSimpleName(), name.replace('/', '.'), resolution));
      }
    }
    return used.stream()
        .filter(this::makesTimes)
        .<Class<?>>flatMap(name -> classes.load(name).stream())
        .toList();
  }

  /** Returns the classes whose members the code of a class uses, and its supertypes. */
  private List<String> usedBy(String name) {
    List<String> used = new ArrayList<>();
    read(name)
        .ifPresent(
            type -> {
              used.add(type.superName);
              used.addAll(type.interfaces);
              type.methods.forEach(method -> usedBy(method).forEach(to -> used.add(to.owner())));
            });
    return used;
  }

  private static List<Member> usedBy(MethodNode method) {
    List<Member> used = new ArrayList<>();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        used.add(new Member(call.owner, call.name));
      } else if (instruction instanceof FieldInsnNode field) {
        boolean readsStatic = field.getOpcode() == Opcodes.GETSTATIC;
        used.add(new Member(field.owner, readsStatic ? "<clinit>" : ""));
      } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
        for (Object argument : lambda.bsmArgs) {
          if (argument instanceof Handle target) {
            used.add(new Member(target.getOwner(), target.getName()));
          }
        }
      }
    }
    return used;
  }

  private boolean makesTimes(String name) {
    return read(name).isPresent()
        && LoadedClasses.search(List.of(new Member(name, "<clinit>")), this::calledBy).stream()
            .anyMatch(called -> called.owner().equals(TIME));
  }

  private List<Member> calledBy(Member member) {
    ClassNode type = read(member.owner()).orElse(null);
    if (type == null) {
      return List.of();
    }
    List<MethodNode> named =
        type.methods.stream().filter(method -> method.name.equals(member.name())).toList();
    return named.isEmpty()
        ? Stream.concat(Stream.of(type.superName), type.interfaces.stream())
            .map(parent -> new Member(parent, member.name()))
            .toList()
        : named.stream().flatMap(method -> usedBy(method).stream()).toList();
  }

  private Optional<ClassNode> read(String name) {
    return code.computeIfAbsent(
        name,
        unused -> {
          boolean ours = !name.startsWith("java/") && !ModelClasses.isTool(name.replace('/', '.'));
          byte[] bytes = ours ? classes.read(name) : null;
          if (bytes == null) {
            return Optional.empty();
          }
          ClassNode type = new ClassNode();
          ClassBytes.reader(bytes).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
          return Optional.of(type);
        });
  }
}
