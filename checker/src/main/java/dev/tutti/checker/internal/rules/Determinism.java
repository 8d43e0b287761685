package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.Tag;
import dev.tutti.checker.internal.flow.Obj;
import dev.tutti.checker.internal.flow.Origins;
import dev.tutti.checker.internal.flow.Place;
import dev.tutti.checker.internal.flow.Region;
import dev.tutti.checker.internal.flow.Var;
import dev.tutti.checker.internal.program.Assignments;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** The calls whose results depend on more than the model and the seed. */
final class Determinism {
  private record Rule(Pattern calls, boolean isError, String deed, String fix) {
    Rule(String calls, boolean isError, String deed, String fix) {
      this(Pattern.compile(calls), isError, deed, fix);
    }
  }

  private static final Rule UNSEEDED =
      new Rule(
          "java/lang/(Strict)?Math\\.random.*|java/util/(Splittable)?Random\\.<init>\\(\\).*"
              + "|java/util/concurrent/ThreadLocalRandom\\.current.*|java/security/SecureRandom\\.(<init>|getInstance).*"
              + "|java/util/UUID\\.randomUUID.*|java/util/Collections\\.shuffle\\(Ljava/util/List;\\).*"
              + "|java/util/random/RandomGenerator(\\$\\w+)?\\.(of|getDefault).*"
              + "|java/util/random/RandomGeneratorFactory\\.create\\(\\).*",
          true,
          "draws unseeded random numbers",
          "Use Sim.random(), which follows --seed.");

  /** Each pattern matches owner, dot, name and descriptor. */
  private static final List<Rule> RULES =
      List.of(
          new Rule(
              "java/lang/System\\.(nanoTime|currentTimeMillis).*|java/time/[\\w/]+\\.(now|dateNow)\\((?!Ljava/time/Clock).*"
                  + "|java/time/(Clock|InstantSource)\\.(system|tick[MS]).*|java/util/(Date|GregorianCalendar)\\.<init>\\(\\).*"
                  + "|java/util/Calendar\\.getInstance.*",
              true,
              "reads the wall clock",
              "Use Sim.now(), the simulated time."),
          UNSEEDED,
          new Rule(
              "java/lang/Thread(\\$[\\w$]+)?\\.(?!onSpinWait|dumpStack|getStackTrace).*|java/util/Timer\\..*"
                  + "|java/lang/Object\\.wait.*|java/util/concurrent/(\\w*Executor\\w*|ForkJoin\\w+|Recursive\\w+)\\..*"
                  + "|java/util/concurrent/CompletableFuture\\.(\\w+Async|\\w+Timeout|delayedExecutor).*"
                  + "|java/util/concurrent/(TimeUnit\\.sleep|locks/LockSupport\\.).*",
              true,
              "uses threads",
              "Tutti runs nodes in parallel by itself. For later work, use Sim.schedule or Sim.after."),
          new Rule(
              "java/util/[\\w/]+\\.parallel\\w*\\(.*|java/util/stream/Gatherers\\.mapConcurrent.*",
              true,
              "works on several threads",
              "Use the sequential form: Tutti runs nodes in parallel by itself."),
          new Rule(
              "java/lang/Runtime\\.(availableProcessors|\\w+Memory|exec).*|java/lang/(ProcessBuilder\\.start|ProcessHandle\\.).*"
                  + "|java/lang/management/.*|java/net/(\\w*Socket\\.<init>|URL\\.open|http/).*"
                  + "|java/nio/channels/\\w*(Socket|Datagram)Channel\\.open.*",
              true,
              "depends on the machine that it runs on",
              "Do that in a @Global method, and hand the node the result."),
          new Rule(
              "java/nio/file/Files\\.(write|newBufferedWriter|newOutputStream|create|delete|move|copy).*"
                  + "|java/io/(FileWriter|FileOutputStream|RandomAccessFile)\\.<init>.*"
                  + "|java/io/Print(Writer|Stream)\\.<init>\\(Ljava/(lang/String|io/File);.*",
              false,
              "writes a file",
              "Nodes run in no fixed order. Add rows to a Table, or print to System.out or to a world.writer: all come out in order."),
          new Rule(
              "java/lang/(System\\.(in|console)|IO\\.readln)\\(.*",
              true,
              "reads standard input, in no fixed order among nodes,",
              "Read it in a @Global method, and hand the node the result."),
          new Rule(
              "java/lang/(System\\.exit|Runtime\\.(exit|halt)).*",
              false,
              "ends the run wherever the other nodes happen to be",
              "Use Sim.requestStop(), or throw an exception."),
          new Rule(
              "java/lang/System\\.identityHashCode.*",
              false,
              "uses an identity hash, which differs from run to run,",
              "Use the node's id, or another field."));

  /** Spares most calls the patterns. */
  private static final Pattern SUSPECT_OWNERS =
      Pattern.compile(
          "java/(lang/(System|IO|Thread|Object|Runtime|Process|management|\\w*Math)|util|time|net|nio|io|security).*");

  private final Program program;
  private final Consumer<Violation> violations;
  private final HashOrder hashOrder;
  private final Map<MethodRef, Optional<Rule>> broken = new HashMap<>();

  Determinism(Program program, Consumer<Violation> violations) {
    this.program = program;
    this.violations = violations;
    this.hashOrder = new HashOrder(program, violations);
  }

  void finish() {
    hashOrder.finish();
  }

  void externalCall(Place place, MethodRef call) {
    if (call.owner().startsWith("java/time/") && call.equals(place.site().call)) {
      checkClock(place, call);
    }
    ruleBrokenBy(call).ifPresent(rule -> report(rule, place, call));
  }

  void externalCallOn(Place place, Obj receiver, MethodRef call, Var keys) {
    hashOrder.externalCallOn(place, receiver, call, keys);
  }

  /** A clock that set-up code made tells the time of the wall when a handler asks it. */
  private void checkClock(Place place, MethodRef call) {
    if (!call.name().matches("millis|instant|now") || call.operandCount() != 1) {
      return;
    }
    List<Assignments.Assignment> sources =
        new ArrayList<>(program.assignments().sourcesOf(place.site(), 0));
    for (Assignments.Assignment source : List.copyOf(sources)) {
      FieldInsnNode read = source.staticRead();
      sources.addAll(program.assignments().sourcesOf(read == null ? null : program.field(read)));
    }
    for (Assignments.Assignment source : sources) {
      MethodRef maker = source.call();
      if (maker != null) {
        ruleBrokenBy(maker).ifPresent(rule -> report(rule, place, call));
      }
    }
  }

  /** Checks where a generator came from: it was made during set-up, where it was free to be. */
  void changed(Place place, Obj object) {
    FieldInfo holder = object.holder;
    if (holder == null || object.region != Region.OWN || !object.type.name.contains("Random")) {
      return;
    }
    for (Assignments.Assignment assignment : Origins.assignments(program, object)) {
      if (assignment.source() instanceof Site maker && maker.call != null) {
        boolean unseeded = ruleBrokenBy(maker.call).filter(UNSEEDED::equals).isPresent();
        Optional<String> what =
            unseeded
                ? Optional.of("an unseeded generator")
                : unsteadySeed(maker).map(rule -> "a generator whose seed " + rule.deed());
        what.ifPresent(
            generator ->
                violations.accept(
                    new Violation(
                        Tag.NONDETERMINISM,
                        true,
                        new Place(place.frame(), maker),
                        "gives "
                            + holder.label()
                            + ", from which "
                            + place.site().method
                            + " draws, "
                            + generator,
                        UNSEEDED.fix(),
                        Arrays.asList(holder),
                        0)));
      }
    }
  }

  /** Returns the rule that a call among a constructor's arguments breaks. */
  private Optional<Rule> unsteadySeed(Site maker) {
    List<Site> sites = maker.method.sites();
    boolean isNew =
        maker.opcode() == Opcodes.INVOKESPECIAL && maker.operand(0).get(0) instanceof Site;
    int end = sites.indexOf(maker);
    return sites.subList(isNew ? sites.indexOf((Site) maker.operand(0).get(0)) : end, end).stream()
        .flatMap(site -> Stream.ofNullable(site.call))
        .flatMap(call -> ruleBrokenBy(call).stream())
        .filter(Rule::isError)
        .findFirst();
  }

  private void report(Rule rule, Place place, MethodRef call) {
    violations.accept(
        new Violation(
            Tag.NONDETERMINISM,
            rule.isError(),
            place,
            rule.deed() + " with " + call,
            rule.fix(),
            List.of(),
            0));
  }

  private Optional<Rule> ruleBrokenBy(MethodRef call) {
    return broken.computeIfAbsent(call, this::match);
  }

  /** A call names the class of its receiver, which may be the user's subclass of the JDK's. */
  private Optional<Rule> match(MethodRef call) {
    for (String owner :
        call.isConstructor() ? Set.of(call.owner()) : program.supertypes(call.owner())) {
      if (SUSPECT_OWNERS.matcher(owner).matches()) {
        String text = owner + "." + call.name() + call.descriptor();
        for (Rule rule : RULES) {
          if (rule.calls().matcher(text).matches()) {
            return Optional.of(rule);
          }
        }
      }
    }
    return Optional.empty();
  }
}
