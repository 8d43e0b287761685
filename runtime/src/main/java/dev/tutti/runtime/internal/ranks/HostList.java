package dev.tutti.runtime.internal.ranks;

import dev.tutti.runtime.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code --hosts}, and deals the ranks out to the hosts. */
public final class HostList {
  /** A name goes to ssh, so it must not look like an option or hold a shell's characters. */
  private static final Pattern HOST =
      Pattern.compile("([A-Za-z0-9][A-Za-z0-9._-]{0,252})(?::([1-9][0-9]{0,3}))?");

  private static final int NO_COUNT = 0;

  private HostList() {}

  /** Hosts with a count take that many, in order. The others share the rest. */
  public static List<Job.Host> place(String text, OptionalInt ranks) {
    List<Job.Host> listed = parse(text);
    int counted = listed.stream().mapToInt(Job.Host::ranks).sum();
    int open = (int) listed.stream().filter(host -> host.ranks() == NO_COUNT).count();
    int left = ranks.orElse(counted + open);
    if (left > counted && open == 0) {
      throw new BadInputException("--hosts has room for " + counted + " ranks, not for " + left);
    }
    int spare = Math.max(0, left - counted);
    List<Job.Host> placed = new ArrayList<>();
    for (Job.Host host : listed) {
      int count = Math.min(left, host.ranks());
      if (host.ranks() == NO_COUNT) {
        count = (spare + open - 1) / open;
        spare -= count;
        open--;
      }
      left -= count;
      if (count > 0) {
        placed.add(new Job.Host(host.name(), count));
      }
    }
    return placed;
  }

  private static List<Job.Host> parse(String text) {
    List<Job.Host> hosts = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      Matcher host = HOST.matcher(item.strip());
      if (!host.matches()) {
        throw new BadInputException(
            "--hosts: '" + item + "' is not a host's name, or a name and a count such as node7:2");
      }
      String count = host.group(2);
      hosts.add(new Job.Host(host.group(1), count == null ? NO_COUNT : Integer.parseInt(count)));
    }
    return hosts;
  }
}
