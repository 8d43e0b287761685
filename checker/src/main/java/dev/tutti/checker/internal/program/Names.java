package dev.tutti.checker.internal.program;

/** The internal names of the types that the checker knows. */
public final class Names {
  public static final String OBJECT = "java/lang/Object";
  public static final String RUNTIME = "dev/tutti/runtime/";
  public static final String SIM = RUNTIME + "Sim";
  public static final String WORLD = RUNTIME + "World";
  public static final String ALARM = RUNTIME + "Alarm";
  public static final String SAMPLED = RUNTIME + "Sampled";
  public static final String CONSTRUCTOR = "<init>";

  private Names() {}

  /** Turns {@code com/example/Ring$Part} into {@code Part}, and {@code Ring$1} into itself. */
  public static String simple(String internalName) {
    String name = internalName.substring(internalName.lastIndexOf('/') + 1);
    String inner = name.substring(name.lastIndexOf('$') + 1).replaceFirst("^\\d+", "");
    return inner.isEmpty() ? name : inner;
  }

  /** Turns {@code java/util/Map$Entry} into {@code java.util.Map.Entry}. */
  public static String qualified(String internalName) {
    return binary(internalName).replace('$', '.');
  }

  public static String binary(String internalName) {
    return internalName.replace('/', '.');
  }
}
