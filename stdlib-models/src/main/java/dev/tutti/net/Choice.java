package dev.tutti.net;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** An option's value of the form {@code name:key=value,key=value}. */
final class Choice {
  private final String name;
  private final List<String> unread = new ArrayList<>();
  private final List<String> keys = new ArrayList<>();

  Choice(String text) {
    String[] parts = text.toLowerCase(Locale.ROOT).replaceAll("\\s", "").split(":", 2);
    name = parts[0];
    if (parts.length == 2 && !parts[1].isEmpty()) {
      unread.addAll(Arrays.asList(parts[1].split(",", -1)));
    }
  }

  String name() {
    return name;
  }

  String text(String key, String otherwise) {
    keys.add(key + "=");
    for (int i = 0; i < unread.size(); i++) {
      if (unread.get(i).startsWith(key + "=")) {
        return unread.remove(i).substring(key.length() + 1);
      }
    }
    return otherwise;
  }

  double number(String key, double otherwise) {
    String text = text(key, Double.toString(otherwise));
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(key + " must be a number, not '" + text + "'", e);
    }
  }

  boolean flag(String key, boolean otherwise) {
    String text = text(key, Boolean.toString(otherwise));
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(key + " must be true or false, not '" + text + "'");
    }
    return text.equals("true");
  }

  void requireNoOthers() {
    if (!unread.isEmpty()) {
      String takes = keys.isEmpty() ? "no settings" : String.join(", ", keys) + " once each";
      throw new IllegalArgumentException(
          name + " takes " + takes + ", not '" + unread.get(0) + "'");
    }
  }
}
