package dev.tutti.processor.internal.read;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.Trees;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;

/** Reads a {@link Body} from a tree whose names are not resolved yet. */
final class SourceBodies {
  private SourceBodies() {}

  static Body of(Trees trees, ExecutableElement method) {
    MethodTree tree = trees.getTree(method);
    boolean isConstructor = method.getKind() == ElementKind.CONSTRUCTOR;
    if (tree == null) {
      // Only the members that javac supplies have no tree.
      return isConstructor
          ? Body.Kind.STORES_PARAMETERS
          : new Body.ReturnsField(method.getSimpleName().toString());
    }
    if (tree.getBody() == null) {
      return Body.Kind.OTHER;
    }
    List<? extends StatementTree> statements = tree.getBody().getStatements();
    if (isConstructor) {
      return statements.stream().allMatch(SourceBodies::isPlainInConstructor)
          ? Body.Kind.STORES_PARAMETERS
          : Body.Kind.OTHER;
    }
    return statements.size() == 1
            && statements.get(0) instanceof ReturnTree returned
            && returned.getExpression() != null
        ? returning(returned.getExpression())
        : Body.Kind.OTHER;
  }

  private static Body returning(ExpressionTree value) {
    if (value instanceof ParenthesizedTree parenthesized) {
      return returning(parenthesized.getExpression());

    } else if (value instanceof TypeCastTree cast
        && !cast.getType().toString().matches("byte|short|char|int")) {
      return returning(cast.getExpression());
    } else if (value instanceof LiteralTree) {
      return Body.Kind.RETURNS_CONSTANT;
    } else if (value instanceof IdentifierTree name) {
      return new Body.ReturnsField(name.getName().toString());
    } else if (value instanceof MemberSelectTree field && isName(field.getExpression(), "this")) {
      return new Body.ReturnsField(field.getIdentifier().toString());
    }
    return Body.Kind.OTHER;
  }

  private static boolean isPlainInConstructor(StatementTree statement) {
    if (!(statement instanceof ExpressionStatementTree expression)) {
      return false;
    }
    if (expression.getExpression() instanceof MethodInvocationTree call) {
      return isName(call.getMethodSelect(), "super");
    }
    return expression.getExpression() instanceof AssignmentTree assignment
        && assignment.getVariable() instanceof MemberSelectTree field
        && isName(field.getExpression(), "this")
        && isName(assignment.getExpression(), field.getIdentifier());
  }

  private static boolean isName(ExpressionTree tree, CharSequence name) {
    return tree instanceof IdentifierTree identifier && identifier.getName().contentEquals(name);
  }
}
