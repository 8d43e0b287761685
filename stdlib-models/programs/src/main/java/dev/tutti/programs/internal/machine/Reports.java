package dev.tutti.programs.internal.machine;

import dev.tutti.runtime.Time;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds and describes strands that will get no further. */
final class Reports {
  private Reports() {}

  static String headline(Strand strand, String trouble) {
    Machine machine = strand.machine();
    return "A program on host%s %s at %s."
        .formatted(machine.address(), trouble, Time.format(machine.now()));
  }

  static String describe(Strand strand, String deed) {
    Thread thread = strand.thread();
    StringBuilder text = new StringBuilder();
    text.append(thread == null ? "A thread" : "Thread \"" + thread.getName() + "\"");
    text.append(" of ").append(strand.instance().name());
    text.append(" on host").append(strand.machine().address()).append(' ').append(deed);
    for (StackTraceElement frame : strand.stack()) {
      text.append("\n\tat ").append(frame);
    }
    return text.toString();
  }

  static String describeWait(Strand strand) {
    return describe(strand, "waits for " + strand.awaited);
  }

  static String spin(Strand strand, String deed) {
    return headline(strand, "spins")
        + "\n"
        + describe(strand, deed)
        + "\nMake it sleep or wait. If it is only a long computation, raise the limits with -D"
        + Patience.PROPERTY
        + "=10.";
  }

  /** Ends the run if what {@code first} is about to wait for is held by one that waits for it. */
  static void checkForCycle(Strand first) {
    List<Strand> chain = new ArrayList<>();
    Strand link = first;
    do {
      chain.add(link);
      link = link.wanted == null ? null : link.wanted.holder();
    } while (link != null && link.waiting && !chain.contains(link));
    if (link == first && chain.size() > 1) {
      StringBuilder text = new StringBuilder(headline(first, "deadlocks"));
      for (Strand member : chain) {
        String holder = member == chain.get(chain.size() - 1) ? "first" : "next";
        String deed = "waits for " + member.awaited + ", which the " + holder + " thread holds";
        text.append('\n').append(describe(member, deed));
      }
      first.machine().fail(first, text.toString());
    }
  }

  static List<String> stuck(List<Strand> strands) {
    Set<Instance> hopeful = new HashSet<>();
    for (Strand strand : strands) {
      if (!strand.waiting
          || strand.waker != Strand.Waker.PEER
          || strand.deadline != Machine.NEVER) {
        hopeful.add(strand.instance());
      }
    }
    return strands.stream()
        .filter(strand -> !strand.daemon && !hopeful.contains(strand.instance()))
        .map(Reports::describeWait)
        .toList();
  }
}
