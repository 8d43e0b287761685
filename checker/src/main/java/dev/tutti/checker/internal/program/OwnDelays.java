package dev.tutti.checker.internal.program;

/**
 * Tells whether a link with a delay of its own, and so a stand-in, may lead to an addressable node.
 */
public final class OwnDelays {
  private OwnDelays() {}

  public static boolean areIn(Program program) {
    if (!program.mayBeAddressable(Names.OBJECT)) {
      return false;
    }
    return program.classes().stream()
            .flatMap(type -> type.fields().stream())
            .filter(FieldInfo::givesDelay)
            .flatMap(field -> field.type.parts())
            .anyMatch(type -> program.mayBeAddressable(type.name))
        || program.methods().stream()
            .flatMap(method -> method.sites().stream())
            .filter(site -> site.calls(Names.WORLD, "link"))
            .flatMap(site -> site.typesOf(2).stream())
            .anyMatch(type -> program.mayBeAddressable(type.name));
  }
}
