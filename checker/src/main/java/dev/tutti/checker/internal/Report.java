package dev.tutti.checker.internal;

import dev.tutti.checker.internal.weave.Weaving;
import java.util.List;
import java.util.SortedMap;

/**
 * The result of a check.
 *
 * @param checksums the CRC-32 of each class file that was read, by internal name. The result holds
 *     for as long as these do.
 * @param weaving what the class files need before they can run
 */
public record Report(
    List<Finding> findings, Facts facts, SortedMap<String, Long> checksums, Weaving weaving) {
  public boolean hasErrors() {
    return findings.stream().anyMatch(Finding::isError);
  }
}
