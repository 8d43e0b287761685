package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;

/** Text on its way from a handler's thread to a result file. */
public record FileText(ResultFile file, String text) {}
