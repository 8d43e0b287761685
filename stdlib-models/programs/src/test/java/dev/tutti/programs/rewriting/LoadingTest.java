package dev.tutti.programs.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tutti.programs.internal.rewrite.ProgramPath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class LoadingTest {
  record Ticket(int number) {}

  static final class Counter {
    private static int count;

    static Ticket next() {
      return new Ticket(++count);
    }
  }

  static final class Counts {
    private static int own;

    public static void main(String[] arguments) {
      System.out.println(++own + " " + Counter.next().number() + " " + Counter.count);
    }
  }

  private static List<String> twoCounts(ClassLoader shared) {
    Bench bench = new Bench();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Bench.Outcome outcome = bench.run(Bench.PATH.newLoader(shared), Counts.class.getName(), i);
      assertEquals("", outcome.errors());
      lines.addAll(outcome.lines());
    }
    return lines;
  }

  @Test
  void staticsAreOwnUnlessTheirClassOrPackageIsShared() {
    assertEquals(List.of("1 1 1", "1 1 1"), twoCounts(null));
    assertEquals(
        List.of("1 1 1", "1 2 2"),
        twoCounts(Bench.PATH.newSharedLoader(List.of(Counter.class.getName()))));
    assertEquals(
        List.of("1 1 1", "2 2 2"),
        twoCounts(Bench.PATH.newSharedLoader(List.of(getClass().getPackageName() + ".*"))));
  }

  @Test
  void programsDoNotSeeTheSimulatorsClassPath() {
    ClassLoader loader = Bench.PATH.newLoader(null);
    for (String name : List.of("dev.tutti.runtime.World", "org.objectweb.asm.Type")) {
      assertThrows(ClassNotFoundException.class, () -> loader.loadClass(name));
      assertEquals(null, loader.getResource(name.replace('.', '/') + ".class"));
    }
  }

  @Test
  void badPathsNamesAndClassFilesAreNamed(@TempDir Path folder) throws IOException {
    Path broken = Files.writeString(folder.resolve("Broken.class"), "text");
    for (Path entry : List.of(folder.resolve("missing.jar"), broken)) {
      Exception e =
          assertThrows(IllegalArgumentException.class, () -> new ProgramPath(List.of(entry)));
      assertTrue(e.getMessage().contains(entry.toString()), e.getMessage());
    }
    try (ProgramPath path = new ProgramPath(List.of(folder))) {
      assertEquals(
          "Cannot share a.*: the program path has no such class",
          assertThrows(IllegalArgumentException.class, () -> path.newSharedLoader(List.of("a.*")))
              .getMessage());
      String errors = new Bench().run(path.newLoader(null), "Broken", 1).errors();
      assertTrue(errors.contains("Cannot load Broken from " + broken.toUri().toURL()), errors);
    }
  }

  static final class Services {
    public static void main(String[] arguments) {
      ServiceLoader.load(Runnable.class).forEach(Runnable::run);
      System.out.println(ClassLoader.getSystemResource("Old.class").getProtocol());
    }
  }

  @Test
  void jarsBringServicesTheirClassPathAndClassFilesOfJava1(@TempDir Path folder)
      throws IOException {
    Path app = folder.resolve("an app.jar");
    writeJar(
        app,
        "lib.jar",
        "META-INF/services/java.lang.Runnable",
        "Old".getBytes(StandardCharsets.UTF_8));
    writeJar(folder.resolve("lib.jar"), "", "Old.class", oldClass());
    try (ProgramPath path = new ProgramPath(List.of(app, Bench.TEST_CLASSES))) {
      Bench.Outcome outcome = new Bench().run(path.newLoader(null), Services.class.getName(), 1);
      assertEquals(List.of("0", "jar"), outcome.lines(), outcome.errors());
    }
  }

  private static void writeJar(Path jar, String classPath, String name, byte[] content)
      throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classPath);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry(name));
      out.write(content);
    }
  }

  /** Prints the time from a subroutine of a static synchronized method. */
  private static byte[] oldClass() {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(
        Opcodes.V1_1,
        Opcodes.ACC_PUBLIC,
        "Old",
        null,
        "java/lang/Object",
        new String[] {"java/lang/Runnable"});
    MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(code);
    code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "()V", null, null);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, "Old", "print", "()V", false);
    end(code);
    code =
        type.visitMethod(Opcodes.ACC_STATIC | Opcodes.ACC_SYNCHRONIZED, "print", "()V", null, null);
    Label subroutine = new Label();
    code.visitJumpInsn(Opcodes.JSR, subroutine);
    code.visitInsn(Opcodes.RETURN);
    code.visitLabel(subroutine);
    code.visitVarInsn(Opcodes.ASTORE, 0);
    code.visitFieldInsn(Opcodes.GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;");
    code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/System", "nanoTime", "()J", false);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/io/PrintStream", "println", "(J)V", false);
    code.visitVarInsn(Opcodes.RET, 0);
    code.visitMaxs(0, 0);
    return type.toByteArray();
  }

  private static void end(MethodVisitor code) {
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }
}
