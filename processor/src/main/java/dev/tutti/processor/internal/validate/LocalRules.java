package dev.tutti.processor.internal.validate;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.tutti.checker.internal.Tag;
import dev.tutti.processor.internal.read.Hierarchy;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Unresolved;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Applies the rules to what annotation processing cannot see: the classes, variables and calls
 * within methods. It scans a top-level class once javac has resolved its names.
 */
public final class LocalRules extends TreePathScanner<@Nullable Void, @Nullable Void> {
  private final Validator validator;
  private final Trees trees;
  private final Faults faults = new Faults();
  private final Map<Element, Tree> declarations = new HashMap<>();

  private LocalRules(Validator validator, Trees trees) {
    this.validator = validator;
    this.trees = trees;
  }

  public static void check(Validator validator, Trees trees, TreePath topLevel) {
    LocalRules rules = new LocalRules(validator, trees);
    rules.scan(topLevel, null);
    rules.faults.forEach(
        (place, message) -> {
          Tree tree = rules.declarations.get(place);
          if (tree != null) {
            trees.printMessage(Diagnostic.Kind.ERROR, message, tree, topLevel.getCompilationUnit());
          }
        });
  }

  @Override
  public @Nullable Void visitClass(ClassTree tree, @Nullable Void unused) {
    if (trees.getElement(getCurrentPath()) instanceof TypeElement type && Mirrors.isLocal(type)) {
      declarations.put(type, tree);
      unlessUnresolved(() -> validator.check(type, faults));
    }
    return super.visitClass(tree, null);
  }

  @Override
  public @Nullable Void visitMethod(MethodTree tree, @Nullable Void unused) {
    noteIfLocal(tree);
    return super.visitMethod(tree, null);
  }

  @Override
  public @Nullable Void visitVariable(VariableTree tree, @Nullable Void unused) {
    Element variable = noteIfLocal(tree);
    if (variable != null && !variable.getKind().isField()) {
      declarations.put(variable, tree);
      unlessUnresolved(() -> Waivers.check(variable, faults));
    }
    return super.visitVariable(tree, null);
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
    if (trees.getElement(getCurrentPath()) instanceof ExecutableElement method
        && Mirrors.isNamed(Mirrors.owner(method).asType(), "dev.tutti.runtime.Sim")
        && method.getSimpleName().toString().matches("after|at")) {
      unlessUnresolved(() -> checkTarget(tree));
    }
    return super.visitMethodInvocation(tree, null);
  }

  /**
   * The result of {@code Sim.after} is a link class, so a cast to a class without one would fail.
   */
  private void checkTarget(MethodInvocationTree call) {
    TypeMirror result = trees.getTypeMirror(getCurrentPath());
    if (result == null || result.getKind() != TypeKind.DECLARED) {
      return;
    }
    TypeElement type = Mirrors.element(result);
    Optional<String> obstacle = Hierarchy.obstacle(type);
    Optional<TypeElement> server = Hierarchy.servedBy(type);
    if (obstacle.isPresent() && server.isPresent() && !Mirrors.is(type, Modifier.ABSTRACT)) {
      String message =
          Tag.BAD_TARGET.message(
              "Sim.after cannot return a stand-in for %s, because that class is %s"
                  .formatted(Mirrors.describe(type), obstacle.get()),
              "Write Sim.<%s>after(...)".formatted(Mirrors.describe(server.get())));
      trees.printMessage(
          Diagnostic.Kind.ERROR, message, call, getCurrentPath().getCompilationUnit());
    }
  }

  private @Nullable Element noteIfLocal(Tree declaration) {
    Element element = trees.getElement(getCurrentPath());
    if (element != null
        && element.getEnclosingElement() instanceof TypeElement owner
        && Mirrors.isLocal(owner)) {
      declarations.put(element, declaration);
    }
    return element;
  }

  private static void unlessUnresolved(Runnable rule) {
    try {
      rule.run();
    } catch (Unresolved reportedByJavac) {
      // By now a missing name is an error of javac's own.
    }
  }
}
