package dev.tutti.programs.internal.host;

/** What a computer tells its host of a program, by the program's number. */
sealed interface News {
  long time();

  /** Holds one byte in each character, so that output in any encoding stays as it is. */
  record Line(long time, String bytes) implements News {}

  /** The fault is empty unless the program should fail the run. */
  record Exit(long time, int program, int status, String fault) implements News {}
}
