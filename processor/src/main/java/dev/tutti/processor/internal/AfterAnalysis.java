package dev.tutti.processor.internal;

import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.validate.LocalRules;

/** Runs the rules that need method bodies on each class, once javac has resolved its names. */
record AfterAnalysis(Javac javac) implements TaskListener {
  @Override
  public void finished(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.ANALYZE && event.getTypeElement() != null) {
      Trees trees = javac.trees().orElseThrow();
      TreePath path = trees.getPath(event.getTypeElement());
      if (path != null) {
        LocalRules.check(javac, trees, path);
      }
    }
  }
}
