package dev.tutti.cli;

import java.util.List;

/** What follows {@code tutti} on the command line. */
interface Command {
  /** One way to call a command: its line in the help. */
  record Form(String arguments, String purpose) {}

  String name();

  List<Form> forms();

  /** Does the work, or throws a {@link Refusal}. */
  void run(List<String> arguments);
}
