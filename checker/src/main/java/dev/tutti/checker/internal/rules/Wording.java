package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.flow.Obj;
import dev.tutti.checker.internal.flow.Region;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.TypeRef;

/** The phrases that the ownership errors share. */
final class Wording {
  static final String USE_A_LINK =
      "Give the node a @Link field for it, and send it events. Many nodes may share one @Link list. Or give its class a delay, as in @Node(delay = \"10ms\"), so that any node may hold it.";
  static final String WRITE_IN_GLOBAL_EVENT =
      "Only global events may write there: use a @Global method or Sim.requestGlobal. To count, use a Counter.";

  private Wording() {}

  static String sentence(MethodInfo subject, String deed) {
    return subject.toString().replaceFirst("^a ", "A ").replaceFirst("^the ", "The ")
        + " "
        + deed
        + ".";
  }

  static String nodeBehind(Obj object) {
    FieldInfo root = object.root;
    return root == null
        ? "another node"
        : (root.isLink ? "the node behind the link `" : "a node reached through `")
            + root.name
            + "`";
  }

  /** Names the way by which a shared object was reached. */
  static String source(Program program, Obj object) {
    FieldInfo root = object.root;
    if (root == null) {
      return (program.isModel(object.type.name) ? "the model " : "the enum ")
          + Names.simple(enumOf(program, object.type.name));
    } else if (root.isGlobal || root.isStatic()) {
      return "the " + (root.isGlobal ? "@Global" : "static") + " field `" + root + "`";
    }
    return root.owner.isEnum()
        ? "the enum " + Names.simple(enumOf(program, root.owner.name))
        : "the model";
  }

  /** A constant with a body has a class of its own, whose name says nothing. */
  private static String enumOf(Program program, String name) {
    return program.isSubtype(name, "java/lang/Enum") ? name.replaceFirst("\\$\\d+$", "") : name;
  }

  static String sendInstead(Obj object) {
    return "Send it an event instead: move the write into a @Handler method of "
        + nodeClass(object)
        + " and call that.";
  }

  static String askInstead(Obj object, FieldInfo field) {
    return "Ask it instead, with a @Handler method of "
        + nodeClass(object)
        + " that sends the answer back."
        + (field.isFinal() || field.isLink || object.region != Region.LINK
            ? ""
            : " If `" + field.name + "` never changes, make it final.");
  }

  static String makeHandler(MethodRef call) {
    return call.descriptor().endsWith("V")
        ? "Mark `" + call.name() + "` @Handler, and the call becomes an event."
        : "An event returns nothing: ask with a @Handler method that sends the answer back. Only the plain getter of a"
            + " final field can be called through a link.";
  }

  static String mendCrossing(MethodRef call) {
    return (call.descriptor().endsWith("V")
            ? "Mark `" + call.name() + "` @Handler, and the call becomes an event."
            : "An event returns nothing: ask with a @Handler method that sends the answer back.")
        + " If this code runs at that very node, as a message that delivers itself does, hand it"
        + " the node's `this` and call that.";
  }

  static String unshare(TypeRef type) {
    if (type.name.contains("Random")) {
      return "Use Sim.random(), which gives each node a stream of its own."
          + (type.name.equals("java/util/Random")
              ? " Sim.jdkRandom() is the same as a Random."
              : "");
    } else if (type.name.matches("java/io/(\\w*Writer|PrintStream)")) {
      return "Make it a PrintWriter from world.writer(name), which handlers may share.";
    }
    String atomics =
        type.name.startsWith("java/util/concurrent/")
            ? "That ends the race, but results would still depend on the order of threads. "
            : "";
    return atomics
        + "Keep it in a field of the node; or count with a Counter, Histogram or Table; or make it @Global and"
        + " change it only in global events.";
  }

  private static String nodeClass(Obj object) {
    TypeRef type =
        object.region == Region.LINK || object.region == Region.PEER || object.root == null
            ? object.type
            : object.root.type;
    while (!type.arguments.isEmpty() && (type.isArray() || type.name.startsWith("java/"))) {
      type = type.arguments.get(type.arguments.size() - 1);
    }
    return type.toString();
  }
}
