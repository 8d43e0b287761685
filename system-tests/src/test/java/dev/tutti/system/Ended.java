package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;

/** What a process left: its exit status, standard output and standard error. */
record Ended(int status, String out, String err) {
  @CanIgnoreReturnValue
  Ended expectStatus(int expected) {
    assertThat(status).as("The exit status after:%n%s%s", out, err).isEqualTo(expected);
    return this;
  }

  /** Expects status 2 and nothing but one line of error, which holds all of {@code parts}. */
  void expectBadInput(String... parts) {
    expectStatus(2);
    assertThat(out).isEmpty();
    assertThat(err).startsWith("error: ").hasLineCount(1).contains(parts);
    assertThat(err).doesNotContain("Exception", "java.lang");
  }
}
