package dev.tutti.net.tcp;

/** A connection as its {@link CongestionControl} sees it. Amounts are in bytes. */
public interface Window {
  /** Returns the payload of a full segment. */
  int segmentSize();

  /** Returns the congestion window. */
  long size();

  /** Sets the congestion window, which is kept between one segment and 1 GiB. */
  void resize(long bytes);

  /** Returns the slow-start threshold. */
  long threshold();

  /** Returns how much has been acknowledged in order. */
  long acknowledged();

  /** Returns how much has been sent at least once. */
  long sent();

  /** Returns the smoothed round-trip time, in picoseconds. */
  long smoothedRtt();
}
