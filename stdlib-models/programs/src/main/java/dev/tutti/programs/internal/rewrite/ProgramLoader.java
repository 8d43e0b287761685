package dev.tutti.programs.internal.rewrite;

import dev.tutti.programs.internal.rewrite.Hierarchy.Outline;
import dev.tutti.programs.internal.threads.copies.JdkCopies;
import java.io.IOException;
import java.net.URL;
import java.util.Arrays;
import java.util.Collection;
import java.util.Enumeration;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Loads the classes of one program, or those that the programs of one host share. */
final class ProgramLoader extends ClassLoader {
  private static final String INTERNAL = "dev.tutti.programs.internal.";

  /** The processor weaves calls of it into a class that the model uses too. */
  private static final String BARRIERS = "dev.tutti.runtime.internal.barrier.Barriers";

  private final ProgramPath path;
  private final @Nullable ProgramLoader shared;
  private final Predicate<String> offered;

  ProgramLoader(ProgramPath path, @Nullable ProgramLoader shared, Predicate<String> offered) {
    // Nothing is delegated to this parent, but ServiceLoader finds some JDK modules only through
    // it.
    super(getSystemClassLoader());
    this.path = path;
    this.shared = shared;
    this.offered = offered;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (Hierarchy.isInJdkPackage(name.replace('.', '/'))) {
      return getPlatformClassLoader().loadClass(name);
    }
    if (JdkCopies.isCopy(name)) {
      return JdkCopies.load(name);
    }
    Class<?> standIn = standIn(name);
    if (standIn != null) {
      return standIn;
    }
    if (shared != null && shared.offered.test(name)) {
      return shared.loadClass(name);
    }
    synchronized (this) {
      Class<?> known = findLoadedClass(name);
      return known != null ? known : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ProgramPath.Rewritten found = path.rewritten(name);
    if (found == null) {
      throw new ClassNotFoundException(name);
    }
    byte[] bytes = offered.test(name) ? Sharing.opened(found.bytes) : found.bytes;
    return defineClass(name, bytes, 0, bytes.length, found.origin);
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL ofJdk = getPlatformClassLoader().getResource(name);
    return ofJdk != null ? ofJdk : path.files().findResource(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return path.files().findResources(name);
  }

  /** Reflection would load every class that the methods name, so it is only for lambdas. */
  Collection<String> methodsOf(Class<?> type) {
    Outline outline = type.isHidden() ? null : path.hierarchy().find(Type.getInternalName(type));
    return outline != null
        ? outline.methods().keySet()
        : Arrays.stream(type.getDeclaredMethods())
            .map(method -> method.getName() + Type.getMethodDescriptor(method))
            .toList();
  }

  private static @Nullable Class<?> standIn(String name) {
    if (!name.startsWith(INTERNAL) && !name.equals(BARRIERS)) {
      return null;
    }
    try {
      Class<?> type = Class.forName(name, false, ProgramLoader.class.getClassLoader());
      boolean isOurs = type.getProtectionDomain() == ProgramLoader.class.getProtectionDomain();
      return isOurs || name.equals(BARRIERS) ? type : null;
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}
