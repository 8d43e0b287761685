package dev.tutti.checker.internal.program;

import dev.tutti.checker.internal.ClassBytes;
import dev.tutti.checker.internal.ClassSource;
import dev.tutti.checker.internal.GeneratedNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * What the generated links do. javac folds constants and drops dead code, so a method can be a
 * plain getter in its class file, though the processor saw more in its source and made the link
 * refuse it.
 */
public final class Links {
  private final ClassSource source;
  private final Map<String, Set<String>> overridden = new HashMap<>();

  Links(ClassSource source) {
    this.source = source;
  }

  /** Returns whether the class has a link class of its own, as a local one does not. */
  public boolean existFor(ClassInfo target) {
    return source.read(GeneratedNames.link(target.name)) != null;
  }

  /** Returns whether a link to this class overrides the method of this name without parameters. */
  public boolean override(ClassInfo target, String getter) {
    return overridden.computeIfAbsent(target.name, this::read).contains(getter);
  }

  private Set<String> read(String target) {
    String link = GeneratedNames.link(target);
    Set<String> names = new HashSet<>();
    addMethods(link, names);
    // The link is a local class of that one if it mentions an auxiliary class.
    addMethods(link + "$1" + link.substring(link.lastIndexOf('/') + 1) + "Impl", names);
    return names;
  }

  private void addMethods(String generated, Set<String> names) {
    byte[] bytes = source.read(generated);
    if (bytes != null) {
      ClassNode node = new ClassNode();
      ClassBytes.reader(bytes).accept(node, ClassReader.SKIP_CODE);
      node.methods.stream()
          .filter(method -> method.desc.startsWith("()"))
          .forEach(method -> names.add(method.name));
      if (node.superName.endsWith("_Bridge")) {
        addMethods(node.superName, names);
      }
    }
  }
}
