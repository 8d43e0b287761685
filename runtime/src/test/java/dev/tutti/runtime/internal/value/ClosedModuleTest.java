package dev.tutti.runtime.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends objects of the classes below, loaded once more into a named module. */
public class ClosedModuleTest {
  private static final String MODULE = "vendor";
  private static final String PACKAGE = ClosedModuleTest.class.getPackageName();

  public static class Plain {
    int size;
  }

  public static class Heir extends Plain {}

  public record Holder(List<Integer> sizes) {
    public Holder() {
      this(new ArrayList<>());
    }
  }

  public static class Batch extends ArrayList<Integer> {
    private static final long serialVersionUID = 1L;
    int total;
  }

  public enum Colour {
    RED
  }

  @ParameterizedTest
  @ValueSource(classes = {Plain.class, Heir.class, Holder.class, Batch.class})
  void anObjectIsRefusedUntilItsPackageIsOpen(Class<?> type) throws Exception {
    Object closed = load(type, closedModule()).getConstructor().newInstance();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Values().copy(List.of(closed)))
        .withMessageStartingWith("[UnsafeMessage]")
        .withMessageContainingAll(type.getName(), "module vendor", "opens " + PACKAGE);

    Object open = load(type, closedModule().opens(PACKAGE)).getConstructor().newInstance();
    assertThat(new Values().copy(open)).isNotSameAs(open).hasSameClassAs(open);
  }

  @Test
  void anEnumConstantNeedsNoCopy() throws Exception {
    Object red = load(Colour.class, closedModule()).getEnumConstants()[0];
    assertThat(new Values().copy(red)).isSameAs(red);
  }

  private static ModuleDescriptor.Builder closedModule() {
    return ModuleDescriptor.newModule(MODULE).exports(PACKAGE);
  }

  private static Class<?> load(Class<?> type, ModuleDescriptor.Builder module) throws Exception {
    ModuleReference reference =
        new ModuleReference(module.build(), null) {
          @Override
          public ModuleReader open() {
            throw new UnsupportedOperationException("The loader reads the classes");
          }
        };
    ModuleFinder finder =
        new ModuleFinder() {
          @Override
          public Optional<ModuleReference> find(String name) {
            return Optional.of(reference).filter(unused -> name.equals(MODULE));
          }

          @Override
          public Set<ModuleReference> findAll() {
            return Set.of(reference);
          }
        };
    URL[] classes = {type.getProtectionDomain().getCodeSource().getLocation()};
    ClassLoader loader = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader());
    Configuration resolved =
        ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), Set.of(MODULE));
    ModuleLayer.boot().defineModules(resolved, unused -> loader);
    return loader.loadClass(type.getName());
  }
}
