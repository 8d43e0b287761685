package dev.tutti.net.tcp;

import java.util.Locale;

/** The congestion controls that are built in. */
public enum Transport implements CongestionControl.Factory {
  DCTCP,
  NEWRENO;

  @Override
  public CongestionControl create() {
    return switch (this) {
      case DCTCP -> new Dctcp();
      case NEWRENO -> new NewReno();
    };
  }

  /** Returns the name that {@code --transport} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
