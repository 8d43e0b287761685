package dev.tutti.processor.internal;

import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.tutti.processor.internal.validate.LocalRules;
import dev.tutti.processor.internal.validate.Validator;

/**
 * Does the work that follows annotation processing. An error within a round would keep javac from
 * reading method bodies, and so hide the errors in them; one reported here does not.
 *
 * @param report reports the errors that the rounds found
 */
record AfterRounds(Validator validator, Runnable report) implements TaskListener {
  @Override
  public void finished(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.ANNOTATION_PROCESSING) {
      report.run();
    } else if (event.getKind() == TaskEvent.Kind.ANALYZE && event.getTypeElement() != null) {
      Trees trees = validator.javac().trees().orElseThrow();
      TreePath path = trees.getPath(event.getTypeElement());
      if (path != null) {
        LocalRules.check(validator, trees, path);
      }
    }
  }
}
