package dev.tutti.benchmarks.harness;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** One compile, split at its last class file: all that follows is the safety check. */
final class TimedCompile implements TaskListener {
  private long lastClassFile;

  private TimedCompile() {}

  /** Takes the processor's jar, the folder of the sources, and one for the classes. */
  public static void main(String[] arguments) throws IOException {
    long began = System.nanoTime();
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    TimedCompile timer = new TimedCompile();
    try (Stream<Path> files = Files.walk(Path.of(arguments[1]));
        StandardJavaFileManager manager =
            javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      List<Path> sources = files.filter(file -> file.toString().endsWith(".java")).toList();
      List<String> options = List.of("-processorpath", arguments[0], "-d", arguments[2]);
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  null, manager, null, options, null, manager.getJavaFileObjectsFromPaths(sources));
      task.addTaskListener(timer);
      if (!task.call()) {
        throw new IOException("The sources do not compile");
      }
    }
    System.out.println(
        "compile_seconds="
            + (double) (timer.lastClassFile - began) / 1e9
            + " check_seconds="
            + (double) (System.nanoTime() - timer.lastClassFile) / 1e9);
  }

  @Override
  public void finished(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.GENERATE) {
      lastClassFile = System.nanoTime();
    }
  }
}
