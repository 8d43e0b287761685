package dev.tutti.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Working beside other processors, and beside javac's own errors. */
class RoundsTest {
  /** Writes one source file in each round. */
  @SupportedAnnotationTypes("*")
  private static final class Late extends AbstractProcessor {
    private final Deque<Map.Entry<String, String>> files;

    Late(List<Map.Entry<String, String>> files) {
      this.files = new ArrayDeque<>(files);
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!files.isEmpty()) {
        Map.Entry<String, String> file = files.remove();
        try (Writer out = processingEnv.getFiler().createSourceFile(file.getKey()).openWriter()) {
          out.write(file.getValue());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }

  @Test
  void waitsForTypesAndConstantsOfLaterRounds() throws IOException {
    Compilation compilation =
        Fixtures.inMemory(
            """
            record Outer(Inner inner) {}
            class Child extends Parent { @Handler void take(Outer outer) {} }
            @Node class Timed { @Link(delay = Delays.SHORT) Child child; }
            """,
            new Late(
                List.of(
                    Map.entry("Parent", "@dev.tutti.annotations.Node class Parent {}"),
                    Map.entry("Inner", "record Inner(int value) {}"),
                    Map.entry("Delays", "class Delays { static final String SHORT = \"1us\"; }"))));

    assertThat(Fixtures.generated(compilation, "Child_Link")).contains("route.send(0, 1, null)");
    assertThat(Fixtures.generated(compilation, "Parent_Link")).contains("extends Parent");
    assertThat(Fixtures.generated(compilation, "Timed_Link")).contains("extends Timed");
  }

  @Test
  void judgesATypeOfALaterRoundBesideEarlierErrors() {
    Compilation compilation =
        Fixtures.inMemory(
            "@Node final class Early {} @Node class N { @Handler void take(Later later) {} }",
            new Late(List.of(Map.entry("Later", "record Later(Runnable value) {}"))));

    assertThat(compilation.errors())
        .map(error -> error.getMessage(Locale.ROOT))
        .satisfiesExactlyInAnyOrder(
            message -> assertThat(message).startsWith("[BadNode]"),
            message -> assertThat(message).startsWith("[UnsafeMessage]").contains("later.value"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Node class N extends Missing {}",
        "@Node class N { @Handler void h(List<Missing> m) {} }",
        "@Node class N { Missing get() { return null; } }",
        "@Node class N { @Link Missing m; }",
        "@Node class N { @Link(delay = MISSING) N n; }",
        "@Node class N { @Link(delay = 3) N n; }",
        "@Node class N { @Waive(check = \"SharedState\") int x; }",
        "@Node class N extends N {}",
        "@Node class N { @Handler void h() {} @Handler void h() {} }",
        "@Node class N { void m() { new Missing() { @Handler void h() {} }; } }",
        "@Node class N implements Runnable {}",
        "@Node class N implements Runnable { void run() {} }",
        "@Node class N implements Runnable { public int run() { return 0; } }",
        "@Node class N implements Runnable { public void run() throws Exception {} }",
        "@Node class N { int get() {} int get() {} void set(int a, int a) {} }",
        "@Node class N { N(int a) {} } class M extends N {}",
        "@Model class M extends Missing { @Param Missing m; }",
        "record R(Missing m) {} @Node class N { @Handler void h(R r) {} }"
      })
  void leavesPlainJavaErrorsInTheUsersFile(String source) {
    assertThat(Fixtures.inMemory(source).errors())
        .isNotEmpty()
        .allSatisfy(error -> assertThat(error.getSource().getName()).isEqualTo("Test.java"));
  }
}
