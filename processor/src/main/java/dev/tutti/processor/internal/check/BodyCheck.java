package dev.tutti.processor.internal.check;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.tutti.checker.internal.Checker;
import dev.tutti.checker.internal.Finding;
import dev.tutti.checker.internal.Report;
import dev.tutti.checker.internal.Stamp;
import dev.tutti.checker.internal.Tag;
import dev.tutti.processor.internal.read.Javac;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Checks method bodies once javac has written the last class. It reads class files rather than
 * trees, so the same analysis serves sources, jars and a starting run, whatever syntax a later Java
 * brings. It does not wait for the end of the compilation if it can help it, since javac has
 * counted its errors by then.
 */
public final class BodyCheck implements TaskListener {
  private final Messager messager;
  private final Trees trees;
  private final CompiledClasses classes;
  private final Unwritten unwritten;
  private final RunNotes notes;
  private final List<Runnable> heldErrors = new ArrayList<>();

  /** Of the classes written so far, if they have been checked. */
  private @Nullable Report report;

  /** Takes the qualified names of the classes that the rounds will have met. */
  public BodyCheck(Javac javac, Messager messager, Set<String> processed) {
    this.messager = messager;
    this.trees = javac.trees().orElseThrow();
    this.classes = new CompiledClasses(javac);
    this.unwritten = new Unwritten(javac, classes, processed);
    this.notes = new RunNotes(javac, messager, classes);
  }

  /**
   * Holds an error back, since javac would otherwise write no class files for the rest to be found
   * in.
   */
  public void reportWithOwn(Element place, String message) {
    notes.addRefusal(place, message);
    TreePath path = trees.getPath(place);
    heldErrors.add(
        path == null
            ? () -> messager.printMessage(Diagnostic.Kind.ERROR, message)
            : () ->
                trees.printMessage(
                    Diagnostic.Kind.ERROR, message, path.getLeaf(), path.getCompilationUnit()));
  }

  @Override
  public void started(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.ANALYZE) {
      unwritten.noteEndOfRounds();
    }
  }

  @Override
  public void finished(TaskEvent event) {
    TypeElement type = event.getTypeElement();
    if (event.getKind() == TaskEvent.Kind.ENTER) {
      unwritten.add(event.getCompilationUnit());
    } else if (event.getKind() == TaskEvent.Kind.GENERATE && type != null) {
      notes.add(type);
      unwritten.remove(type);
      if (classes.add(type, event.getCompilationUnit())) {
        report = null;
      }
      if (report == null && unwritten.isEmpty()) {
        reportHeldErrors();
        check();
      }
    } else if (event.getKind() == TaskEvent.Kind.COMPILATION) {
      reportHeldErrors();
      if (report == null && unwritten.areOnlyImplicit()) {
        checkOrLeaveToTheRun();
      }
      notes.write(report == null || report.hasErrors() ? report : weave(report), unwritten.names());
    }
  }

  /** Completes the class files, and returns the report with their new checksums. */
  private Report weave(Report passed) {
    for (String name : passed.weaving().pending()) {
      byte[] plain = classes.sourceOf(name) == null ? null : classes.read(name);
      if (plain != null) {
        byte[] woven = passed.weaving().apply(name, plain);
        try {
          classes.overwrite(name, woven);
          passed.checksums().put(name, Stamp.checksum(woven));
          if (passed.weaving().addsBarriersTo(name)) {
            passed.facts().withoutBarriers().remove(name.replace('/', '.'));
          }
        } catch (IOException e) {
          if (!passed.weaving().missing().contains(name)) {
            // Without its barriers a class still runs.
            continue;
          }
          messager.printMessage(
              Diagnostic.Kind.ERROR,
              Tag.CANNOT_GENERATE.message(
                  "Cannot rewrite the class file of " + name + ": " + e.getMessage(),
                  "Check javac's -d"));
        }
      }
    }
    return passed;
  }

  private void reportHeldErrors() {
    heldErrors.forEach(Runnable::run);
    heldErrors.clear();
  }

  private void checkOrLeaveToTheRun() {
    if (classes.canBeRead()) {
      check();
    } else {
      messager.printMessage(
          Diagnostic.Kind.NOTE,
          "Tutti cannot read the class files of this build, so each run will check them as it starts.");
    }
  }

  private void check() {
    report = Checker.check(classes.names(), classes);
    SourcePlaces places = new SourcePlaces();
    for (Finding finding : report.findings()) {
      Diagnostic.Kind kind = finding.isError() ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING;
      CompilationUnitTree source = classes.sourceOf(finding.location().className());
      if (source == null) {
        messager.printMessage(kind, finding.location() + ": " + finding.message());
      } else {
        trees.printMessage(
            kind, finding.message(), places.find(source, finding.location()), source);
      }
    }
  }
}
