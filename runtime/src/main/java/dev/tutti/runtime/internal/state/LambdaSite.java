package dev.tutti.runtime.internal.state;

import dev.tutti.checker.internal.ClassBytes;
import dev.tutti.runtime.internal.folder.MismatchException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.CallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A place in a class that makes a lambda. It names a lambda's class across processes, and an image
 * can ask only for lambdas that the code really has.
 */
public final class LambdaSite {
  private static final ClassValue<List<LambdaSite>> IN_CLASS =
      new ClassValue<>() {
        @Override
        protected List<LambdaSite> computeValue(Class<?> host) {
          return scan(host);
        }
      };

  private static final ClassValue<Optional<LambdaSite>> OF_LAMBDA =
      new ClassValue<>() {
        @Override
        protected Optional<LambdaSite> computeValue(Class<?> lambda) {
          return identify(lambda);
        }
      };

  final Class<?> host;
  private final String method;
  private final String factory;
  private final boolean hasFlags;

  /** The interface's method type, the code, the checked method type, and any flags. */
  private final List<Object> arguments;

  private @Nullable Class<?> linked;

  private LambdaSite(Class<?> host, String method, String factory, Handle linker, Object[] args) {
    this.host = host;
    this.method = method;
    this.factory = factory;
    this.hasFlags = linker.getName().equals("altMetafactory");
    this.arguments = List.of(args);
  }

  static Optional<LambdaSite> of(Class<?> lambda) {
    return OF_LAMBDA.get(lambda);
  }

  /** Names a field of a lambda's class as the checker does: by the lambda's code and a number. */
  public static Optional<String> keyOfCapture(Field field) {
    int place = Integer.parseInt(field.getName().substring("arg$".length())) - 1;
    return of(field.getDeclaringClass())
        .map(
            site ->
                site.host.getName()
                    + "#"
                    + ((Handle) site.arguments.get(1)).getName()
                    + ":"
                    + place);
  }

  static LambdaSite named(Class<?> host, String name) {
    return IN_CLASS.get(host).stream()
        .filter(site -> site.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new MismatchException(host.getName() + " has other lambdas now"));
  }

  String name() {
    return method + factory + arguments;
  }

  /** Returns a class that is like the one which the site itself makes. */
  synchronized Class<?> lambdaClass() {
    if (linked == null) {
      try {
        MethodHandle maker = link().getTarget();
        List<Object> blanks =
            maker.type().parameterList().stream()
                .map(type -> Array.get(Array.newInstance(type, 1), 0))
                .toList();
        linked = maker.invokeWithArguments(blanks).getClass();
      } catch (Throwable e) {
        throw Jvm.unchecked(e);
      }
    }
    return linked;
  }

  private CallSite link() throws Throwable {
    MethodHandles.Lookup lookup = Jvm.lookupIn(host);
    List<Object> resolved = new ArrayList<>();
    for (Object argument : arguments) {
      resolved.add(resolve(lookup, argument));
    }
    if (!hasFlags) {
      resolved.add(0);
    }
    return LambdaMetafactory.altMetafactory(lookup, method, typeOf(factory), resolved.toArray());
  }

  private Object resolve(MethodHandles.Lookup lookup, Object constant)
      throws ReflectiveOperationException {
    if (constant instanceof Type type) {
      return type.getSort() == Type.METHOD ? typeOf(type.getDescriptor()) : classOf(type);
    }
    if (!(constant instanceof Handle code)) {
      return constant;
    }
    Class<?> owner = classOf(Type.getObjectType(code.getOwner()));
    MethodType type = typeOf(code.getDesc());
    return switch (code.getTag()) {
      case Opcodes.H_INVOKESTATIC -> lookup.findStatic(owner, code.getName(), type);
      case Opcodes.H_INVOKESPECIAL -> lookup.findSpecial(owner, code.getName(), type, host);
      case Opcodes.H_NEWINVOKESPECIAL -> lookup.findConstructor(owner, type);
      default -> lookup.findVirtual(owner, code.getName(), type);
    };
  }

  private MethodType typeOf(String descriptor) {
    return MethodType.fromMethodDescriptorString(descriptor, host.getClassLoader());
  }

  private Class<?> classOf(Type type) {
    return typeOf("()" + type.getDescriptor()).returnType();
  }

  private static Optional<LambdaSite> identify(Class<?> lambda) {
    int end = lambda.getName().indexOf("$$Lambda");
    if (end < 0) {
      return Optional.empty();
    }
    Class<?> host;
    try {
      host = Class.forName(lambda.getName().substring(0, end), false, lambda.getClassLoader());
    } catch (ClassNotFoundException hiddenItself) {
      return Optional.empty();
    }
    Set<String> pool = Jvm.constantPool(lambda);
    List<LambdaSite> alike =
        IN_CLASS.get(host).stream().filter(site -> site.makes(lambda)).toList();
    // The JDK calls some protected methods through a handle, which the pool does not show.
    return alike.size() == 1
        ? Optional.of(alike.get(0))
        : alike.stream()
            .filter(site -> pool.contains(site.code()) && pool.containsAll(site.casts()))
            .max(Comparator.comparingInt(site -> site.casts().size()));
  }

  private boolean makes(Class<?> lambda) {
    List<String> captured =
        Arrays.stream(Layout.of(lambda).slots)
            .map(Slot::field)
            .sorted(Comparator.comparingInt(field -> field.getName().length()))
            .map(field -> field.getType().descriptorString())
            .toList();
    Class<?>[] interfaces = lambda.getInterfaces();
    return (hasFlags || interfaces.length == 1)
        && factory.equals("(" + String.join("", captured) + ")" + interfaces[0].descriptorString());
  }

  private String code() {
    Handle code = (Handle) arguments.get(1);
    return code.getOwner() + "." + code.getName() + code.getDesc();
  }

  /** Returns the classes that arguments are cast to, which may be all that sets two sites apart. */
  private List<String> casts() {
    Type[] erased = ((Type) arguments.get(0)).getArgumentTypes();
    Type[] checked = ((Type) arguments.get(2)).getArgumentTypes();
    List<String> casts = new ArrayList<>();
    for (int i = 0; i < erased.length; i++) {
      if (!erased[i].equals(checked[i])) {
        casts.add(checked[i].getInternalName());
      }
    }
    return casts;
  }

  private static List<LambdaSite> scan(Class<?> host) {
    List<LambdaSite> sites = new ArrayList<>();
    MethodVisitor finder =
        new MethodVisitor(Opcodes.ASM9) {
          @Override
          public void visitInvokeDynamicInsn(
              String name, String descriptor, Handle linker, Object... arguments) {
            if (linker.getOwner().equals(Type.getInternalName(LambdaMetafactory.class))) {
              sites.add(new LambdaSite(host, name, descriptor, linker, arguments));
            }
          }
        };
    try (InputStream in = host.getResourceAsStream("/" + Type.getInternalName(host) + ".class")) {
      if (in == null) {
        return List.of();
      }
      ClassBytes.reader(in.readAllBytes())
          .accept(
              new ClassVisitor(Opcodes.ASM9) {
                @Override
                public MethodVisitor visitMethod(
                    int access, String name, String type, String generic, String[] thrown) {
                  return finder;
                }
              },
              ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    } catch (IOException unreadable) {
      return List.of();
    }
    return List.copyOf(sites);
  }
}
