package dev.tutti.processor.internal.check;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.tutti.annotations.Model;
import dev.tutti.checker.Checker;
import dev.tutti.checker.Finding;
import dev.tutti.checker.Report;
import dev.tutti.checker.Stamp;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.Mark;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.StandardLocation;

/**
 * Checks method bodies at the end of a compilation. It reads class files rather than trees, so the
 * same analysis serves sources, jars and a starting run, whatever syntax a later Java brings.
 */
public final class BodyCheck implements TaskListener {
  private final Javac javac;
  private final Messager messager;
  private final Trees trees;
  private final CompiledClasses classes;

  /** The qualified names of the classes in the sources. */
  private final Set<String> expected;

  private final Set<String> generated = new HashSet<>();
  private final List<String> models = new ArrayList<>();
  private final List<Runnable> heldErrors = new ArrayList<>();

  public BodyCheck(Javac javac, Messager messager, Set<String> expected) {
    this.javac = javac;
    this.messager = messager;
    this.trees = javac.trees().orElseThrow();
    this.classes = new CompiledClasses(javac);
    this.expected = expected;
  }

  /**
   * Holds an error back, since javac would otherwise write no class files for the rest to be found
   * in.
   */
  public void reportWithOwn(Element place, String message) {
    TreePath path = trees.getPath(place);
    heldErrors.add(
        path == null
            ? () -> messager.printMessage(Diagnostic.Kind.ERROR, message)
            : () ->
                trees.printMessage(
                    Diagnostic.Kind.ERROR, message, path.getLeaf(), path.getCompilationUnit()));
  }

  @Override
  public void finished(TaskEvent event) {
    TypeElement type = event.getTypeElement();
    if (event.getKind() == TaskEvent.Kind.GENERATE && type != null) {
      generated.add(type.getQualifiedName().toString());
      classes.add(type, event.getCompilationUnit());
      if (Mark.on(type, Model.class).isPresent()) {
        models.add(javac.binaryName(type));
      }
    } else if (event.getKind() == TaskEvent.Kind.COMPILATION) {
      heldErrors.forEach(Runnable::run);
      if (!generated.isEmpty() && generated.containsAll(expected)) {
        check();
      }
    }
  }

  private void check() {
    if (!classes.canBeRead()) {
      messager.printMessage(
          Diagnostic.Kind.NOTE,
          "Tutti cannot read the class files of this build, so each run will check them as it starts.");
      return;
    }
    Report report = Checker.check(classes.names(), classes);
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
    if (report.hasErrors() || !heldErrors.isEmpty()) {
      classes.markStale();
      // In place of an earlier compile's.
      writeStamps("");
    } else {
      writeStamps(new Stamp(report.facts(), report.checksums()).toText());
    }
  }

  private void writeStamps(String text) {
    for (String model : models) {
      try (OutputStream out =
          javac
              .filer()
              .createResource(StandardLocation.CLASS_OUTPUT, "", Stamp.resourceOf(model))
              .openOutputStream()) {
        out.write(text.getBytes(StandardCharsets.UTF_8));
      } catch (IOException e) {
        messager.printMessage(
            Diagnostic.Kind.NOTE,
            "Each run of " + model + " will be checked as it starts: " + e.getMessage());
      }
    }
  }
}
