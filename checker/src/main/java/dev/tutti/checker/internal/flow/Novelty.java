package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Tells which calls of the JDK give an array or a container that nothing else holds. */
public final class Novelty {
  private static final String COLLECTORS = "java/util/stream/Collectors";
  private static final Type SUPPLIER = Type.getObjectType("java/util/function/Supplier");

  private static final Pattern COPIES =
      Pattern.compile("clone|copyOf(Range)?|to(Byte|Char|Long)Array|getBytes|digest|split");

  private static final Pattern COLLECTS_INTO_ITS_OWN =
      Pattern.compile(
          "to(Unmodifiable|Concurrent)?(List|Set|Map|Collection)|(grouping|partitioning)By\\w*");

  private static final Pattern FACTORIES =
      Pattern.compile(
          "java/util/((List|Set|Map|Optional|EnumSet|BitSet)\\.\\w*([oO]f\\w*|empty|range)"
              + "|Collections\\.(empty\\w+|singleton\\w*|nCopies|list)|\\w+\\.new\\w*Hash\\w+"
              + "|stream/\\w+\\.(toList|find\\w+|min|max)|concurrent/\\w+\\.newKeySet)"
              + "|java/nio/file/Files\\.readAll\\w+|java/util/Base64\\$\\w+\\.(de|en)code");

  private Novelty() {}

  /** Returns whether the call copies or collects into something that it has made. */
  public static boolean isNew(Program program, Site site) {
    MethodRef call = site.call;
    if (call == null
        || (program.find(call.owner()) != null && !call.name().equals("clone"))
        || !call.descriptor().matches(".*\\)[L\\[].*")) {
      return false;
    } else if (call.name().equals("toArray")) {
      return site.operandCount() == 1
          || all(site.origins(1), made -> allocates(made) || suppliesNew(program, made));
    } else if (call.name().equals("collect") && site.operandCount() > 1) {
      return all(
          site.origins(1),
          made ->
              made.call == null
                  ? suppliesNew(program, made)
                  : made.call.owner().equals(COLLECTORS)
                      && COLLECTS_INTO_ITS_OWN.matcher(made.call.name()).matches()
                      && collectsIntoNew(program, made, made.call));
    }
    return COPIES.matcher(call.name()).matches();
  }

  /** Returns whether no other code can change the result, though it need not be a new object. */
  public static boolean isUnaliased(Program program, Site site, MethodRef call) {
    return isNew(program, site)
        || JdkTypes.isInert(call.owner())
        || call.is(Names.WORLD, "nodes")
        || FACTORIES.matcher(call.owner() + "." + call.name()).matches();
  }

  /** Returns false for the making of a collector that may fill an existing container. */
  public static boolean collectsIntoNew(Program program, Site site, MethodRef call) {
    int supplier = List.of(Type.getArgumentTypes(call.descriptor())).indexOf(SUPPLIER);
    return !call.owner().equals(COLLECTORS)
        || supplier < 0
        || (site.lambda == null && all(site.origins(supplier), made -> suppliesNew(program, made)));
  }

  public static boolean allocates(Site site) {
    return switch (site.opcode()) {
      case Opcodes.NEW, Opcodes.NEWARRAY, Opcodes.ANEWARRAY, Opcodes.MULTIANEWARRAY -> true;
      default -> false;
    };
  }

  private static boolean suppliesNew(Program program, Site function) {
    if (function.lambda == null) {
      return false;
    }
    MethodRef body = function.lambda.body;
    MethodInfo method = program.resolve(body.owner(), body);
    return body.isConstructor()
        || (method != null
            && method.isLambda()
            && method.sites().stream()
                .filter(exit -> exit.opcode() == Opcodes.ARETURN)
                .allMatch(exit -> all(exit.origins(0), Novelty::isOnlyReturned)));
  }

  private static boolean isOnlyReturned(Site made) {
    return allocates(made)
        && made.method.sites().stream()
            .filter(use -> use.opcode() != Opcodes.ARETURN && use.opcode() != Opcodes.CHECKCAST)
            .allMatch(
                use ->
                    IntStream.range(
                            use.call != null && use.call.isConstructor() ? 1 : 0,
                            use.operandCount())
                        .noneMatch(i -> use.origins(i).contains(made)));
  }

  private static boolean all(List<Def> origins, Predicate<Site> test) {
    return origins.stream().allMatch(def -> def instanceof Site site && test.test(site));
  }
}
