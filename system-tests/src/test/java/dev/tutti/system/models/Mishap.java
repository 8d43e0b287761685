package dev.tutti.system.models;

enum Mishap {
  NONE,
  THROW,
  RECURSE,
  FILL_MEMORY,
  EXIT,
  EXIT_AT_END,
  EXIT_AT_FINISH,
  LOOP_AT_END,
  RUN_ON,
  LOOP,
  LOOP_IN_GLOBAL,
  GO_ROUND,
  GO_ROUND_GLOBALS
}
