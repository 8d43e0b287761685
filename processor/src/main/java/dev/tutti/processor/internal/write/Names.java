package dev.tutti.processor.internal.write;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import dev.tutti.annotations.internal.GeneratedFor;
import java.util.Locale;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/** The runtime's classes that generated code uses, and the names of what is generated. */
public final class Names {
  private static final String EVENT = "dev.tutti.runtime.internal.event";
  private static final String RUN = "dev.tutti.runtime.internal.run";
  private static final String VALUE = "dev.tutti.runtime.internal.value";

  /** The runtime's base class of dispatchers. */
  public static final ClassName DISPATCHER = ClassName.get(EVENT, "Dispatcher");

  static final ClassName EVENT_BLOCK = ClassName.get(EVENT, "EventBlock");
  static final ClassName INBOX = ClassName.get(EVENT, "Inbox");
  static final ClassName LINK_PROXY = ClassName.get(EVENT, "LinkProxy");
  static final ClassName ROUTE = ClassName.get(EVENT, "Route");
  static final ClassName LAUNCHER = ClassName.get(RUN, "Launcher");
  static final ClassName MODEL_SPEC = ClassName.get(RUN, "ModelSpec");
  static final ClassName CODECS = ClassName.get(VALUE, "Codecs");
  static final ClassName PACKING = ClassName.get(VALUE, "Packing");

  private Names() {}

  /** Names the class that is generated for {@code type}: {@code Outer_Inner_Suffix}. */
  static ClassName generated(TypeElement type, String suffix) {
    ClassName name = ClassName.get(type);
    return ClassName.get(
        name.packageName(), String.join("_", name.simpleNames()).replace('$', '_') + "_" + suffix);
  }

  /** Turns {@code hopsLeft} into {@code HOPS_LEFT}. */
  static String constant(String name) {
    return name.replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT);
  }

  /** Goes on each generated class that the runtime loads by name. */
  static AnnotationSpec contract() {
    return AnnotationSpec.builder(GeneratedFor.class)
        .addMember("value", "$L", GeneratedFor.CURRENT)
        .build();
  }

  /** Generated code repeats the user's declarations, whose warnings javac has already given. */
  static AnnotationSpec suppress(String... more) {
    AnnotationSpec.Builder annotation = AnnotationSpec.builder(SuppressWarnings.class);
    Stream.concat(Stream.of("auxiliaryclass", "deprecation", "removal"), Stream.of(more))
        .sorted()
        .forEach(warning -> annotation.addMember("value", "$S", warning));
    return annotation.build();
  }
}
