package dev.tutti.net.internal.flow;

import dev.tutti.net.FlowResult;
import dev.tutti.net.internal.CsvFile;
import dev.tutti.net.traffic.Flow;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** Writes {@code flows.csv}. What is not known is left empty. */
final class FlowCsv {
  static final String HEADER =
      "flow,src,dst,bytes,start_ps,fct_ps,ideal_ps,slowdown,rtt_ps,throughput_bps,"
          + "retransmissions,timeouts,drops,marks,status";

  private final CsvFile csv;

  FlowCsv(CsvFile csv) {
    this.csv = csv;
  }

  void write(FlowResult result) {
    Flow flow = result.flow();
    csv.add(result.id()).add(flow.source()).add(flow.destination());
    csv.add(flow.bytes()).add(flow.start()).add(result.completionTime()).add(result.idealTime());
    result.slowdown().ifPresentOrElse(csv::addDecimal, csv::skip);
    Optional<FlowResult.SenderFigures> sender = result.sender();
    add(sender.filter(figures -> figures.meanRtt() > 0), FlowResult.SenderFigures::meanRtt);
    result.throughput().ifPresentOrElse(rate -> csv.add(Math.round(rate)), csv::skip);
    add(sender, FlowResult.SenderFigures::retransmissions);
    add(sender, FlowResult.SenderFigures::timeouts);
    csv.add(result.drops());
    add(sender, FlowResult.SenderFigures::marks);
    csv.add(result.status().name().toLowerCase(Locale.ROOT)).endRow();
  }

  private void add(
      Optional<FlowResult.SenderFigures> sender, ToLongFunction<FlowResult.SenderFigures> figure) {
    if (sender.isPresent()) {
      csv.add(figure.applyAsLong(sender.get()));
    } else {
      csv.skip();
    }
  }

  void finish() {
    csv.begin();
  }
}
