package dev.tutti.programs.internal.host;

import java.util.List;

/**
 * How the programs of one host stand that have not ended, for the closing summary.
 *
 * @param lines output that has not been shown yet, as {@link News.Line} holds it
 * @param stuck the threads that nothing can wake, with their stacks
 */
record Standing(List<String> lines, List<Running> running, List<String> stuck) {
  /** The waits are its threads', with the tops of their stacks. */
  record Running(int program, String waits, String fault) {}

  static Standing none() {
    return new Standing(List.of(), List.of(), List.of());
  }
}
