package dev.tutti.system.models;

record Step(int number) {}
