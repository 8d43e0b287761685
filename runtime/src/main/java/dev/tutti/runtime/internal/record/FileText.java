package dev.tutti.runtime.internal.record;

/** Text on its way from a handler's thread to the result file of this name. */
public record FileText(String file, String text) {}
