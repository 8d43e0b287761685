package dev.tutti.net.traffic;

/** What the content of a flow file cannot always tell. */
public record FlowFileSettings(Format format, StartUnit startUnit, DecimalMark decimalMark) {
  /** Leaves everything to the content. */
  public static final FlowFileSettings AUTO =
      new FlowFileSettings(Format.AUTO, StartUnit.AUTO, DecimalMark.AUTO);

  public enum Format {
    AUTO,
    /** {@code src dst priority port bytes startSeconds}, with or without the port. */
    HPCC,
    /** HPCC's older layout, {@code src dst priority packets startSeconds endSeconds}. */
    HPCC_PACKETS,
    HTSIM,
    CSV
  }

  /** The unit of the starts in an htsim file, and of those in a CSV file that state none. */
  public enum StartUnit {
    AUTO(1),
    PS(1),
    NS(1_000),
    US(1_000_000),
    MS(1_000_000_000),
    S(1_000_000_000_000L);

    final long picos;

    StartUnit(long picos) {
      this.picos = picos;
    }
  }

  /** Which of the two marks in a CSV file's numbers starts the fraction. */
  public enum DecimalMark {
    AUTO,
    POINT,
    COMMA
  }
}
