package dev.tutti.cli;

import java.util.List;
import java.util.function.Supplier;

/** A command that takes no arguments and prints a text. */
record PrintCommand(String name, String purpose, Supplier<String> text) implements Command {
  @Override
  public List<Form> forms() {
    return List.of(new Form("", purpose));
  }

  @Override
  public void run(List<String> arguments) {
    if (arguments.isEmpty()) {
      System.out.println(text.get());
    } else if (Tutti.asksForHelp(arguments)) {
      System.out.println("tutti " + name + ": " + purpose);
    } else {
      throw Refusal.badInput(
          "tutti " + name + " takes no arguments, but got '" + arguments.get(0) + "'");
    }
  }
}
