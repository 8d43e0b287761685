package dev.tutti.net.traffic;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.net.internal.text.Rows;
import dev.tutti.runtime.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A distribution of flow sizes: points of its CDF, joined by straight lines. Immutable. */
public final class FlowSizes {
  /** The name of {@link #webSearch}. */
  public static final String WEB_SEARCH = "web-search";

  private final double[] sizes;

  /** Never falls, and ends at 1. The first size has all the weight of the first share. */
  private final double[] shares;

  FlowSizes(double[] sizes, double[] shares) {
    this.sizes = sizes;
    this.shares = shares;
  }

  /**
   * Returns the sizes in a web-search cluster, from Alizadeh et al., "Data Center TCP (DCTCP)",
   * SIGCOMM 2010, at the points that UNISON for ns-3 uses. The mean is 1.7 MB.
   */
  public static FlowSizes webSearch() {
    return new FlowSizes(
        new double[] {0, 1e4, 2e4, 3e4, 5e4, 8e4, 2e5, 1e6, 2e6, 5e6, 1e7, 3e7},
        new double[] {0, 0.15, 0.2, 0.3, 0.4, 0.53, 0.6, 0.7, 0.8, 0.9, 0.97, 1});
  }

  /**
   * Reads rows of {@code bytes cumulative}, or of {@code packets 1 cumulative}. The cumulative
   * share ends at 1 or at 100.
   *
   * @throws BadInputException with the file and the line, if it is at fault
   */
  public static FlowSizes read(Path file) {
    return Rows.read(file, FlowSizeFile::parse);
  }

  /** Returns what {@code --traffic} means by {@code name}: a built-in distribution, or a file. */
  public static FlowSizes named(String name) {
    if (name.equalsIgnoreCase(WEB_SEARCH)) {
      return webSearch();
    }
    Path file = Fields.path(name);
    if (Files.notExists(file)) {
      throw new BadInputException(
          file + ": no such file. Traffic is " + WEB_SEARCH + ", or a file of flow sizes");
    }
    return read(file);
  }

  /** Returns the size, at least 1 byte, that this share of the flows do not exceed. */
  public long quantile(double share) {
    int low = 0;
    int high = shares.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (shares[middle] < share) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    double size = sizes[low];
    if (low > 0 && share < shares[low]) {
      size -= (size - sizes[low - 1]) * (shares[low] - share) / (shares[low] - shares[low - 1]);
    }
    return Math.max(1, Math.round(size));
  }

  /** Returns the mean size in bytes. */
  public double mean() {
    double mean = sizes[0] * shares[0];
    for (int i = 1; i < sizes.length; i++) {
      mean += (sizes[i - 1] + sizes[i]) / 2 * (shares[i] - shares[i - 1]);
    }
    return Math.max(1, mean);
  }
}
