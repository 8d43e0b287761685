package dev.tutti.net.tcp;

import java.util.Locale;

/** The congestion controls that are built in. */
public enum Transport implements CongestionControl.Factory {
  DCTCP,
  NEWRENO,
  CUBIC,
  /** CUBIC with the Reno-friendly region. */
  CUBIC_FRIENDLY;

  @Override
  public CongestionControl create() {
    return switch (this) {
      case DCTCP -> new Dctcp();
      case NEWRENO -> new NewReno();
      case CUBIC -> new Cubic();
      case CUBIC_FRIENDLY -> new Cubic(true);
    };
  }

  /** Returns the name that {@code --transport} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
