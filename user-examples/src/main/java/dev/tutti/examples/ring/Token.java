package dev.tutti.examples.ring;

record Token(int hopsLeft) {}
