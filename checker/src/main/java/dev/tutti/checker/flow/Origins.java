package dev.tutti.checker.flow;

import dev.tutti.checker.program.Assignments;
import dev.tutti.checker.program.MethodRef;
import dev.tutti.checker.program.Program;
import java.util.ArrayList;
import java.util.List;

/** How an object of the JDK's was made, as far as the code that stores it shows. */
public final class Origins {
  private Origins() {}

  /** Returns the constructors and factories that may have made it. */
  public static List<MethodRef> makers(Program program, Obj object) {
    if (object.maker != null) {
      return List.of(object.maker);
    }
    List<MethodRef> makers = new ArrayList<>();
    for (Assignments.Assignment assignment : assignments(program, object)) {
      if (assignment.call() != null) {
        makers.add(assignment.call());
      }
    }
    return makers;
  }

  /** Returns the stores into the field that holds this very object. */
  public static List<Assignments.Assignment> assignments(Program program, Obj object) {
    return object.depth == 0 ? program.assignments().to(object.holder) : List.of();
  }

  /** Returns whether its declared type, or a constructor that made it, is of the given kind. */
  public static boolean mayBe(Program program, Obj object, String kind) {
    return program.isSubtype(object.type.name, kind)
        || makers(program, object).stream()
            .anyMatch(maker -> maker.isConstructor() && program.isSubtype(maker.owner(), kind));
  }
}
