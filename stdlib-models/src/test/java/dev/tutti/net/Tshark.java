package dev.tutti.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads captures with Wireshark's own dissectors. */
final class Tshark {
  private static final List<String> FIELDS =
      List.of(
          ("frame.time_epoch frame.len frame.cap_len ip.src ip.dst ip.len ip.checksum.status"
                  + " ip.dsfield.dscp ip.dsfield.ecn tcp.stream tcp.srcport tcp.dstport tcp.seq"
                  + " tcp.seq_raw tcp.ack tcp.len tcp.flags tcp.checksum.status tcp.analysis.flags"
                  + " tcp.analysis.retransmission tcp.analysis.out_of_order tcp.options.sack_le"
                  + " udp.srcport udp.dstport udp.length udp.checksum.status udp.payload"
                  + " tcp.window_size rip.command rip.ip rip.metric _ws.expert.severity")
              .split(" ", -1));
  private static final long WARNING = 0x0060_0000;

  record Frame(List<String> values) {
    String text(String field) {
      return values.get(FIELDS.indexOf(field));
    }

    boolean has(String field) {
      return !text(field).isEmpty();
    }

    long number(String field) {
      return Long.decode(text(field));
    }

    long nanos() {
      return Long.parseLong(text("frame.time_epoch").replace(".", ""));
    }

    boolean isFrom(String address) {
      return text("ip.src").equals(address);
    }

    boolean warns() {
      return List.of(text("_ws.expert.severity").split(",", -1)).stream()
          .anyMatch(severity -> !severity.isEmpty() && Long.decode(severity) >= WARNING);
    }
  }

  /** The frames, and the lines that any {@code -z} option printed after them. */
  record Reading(List<Frame> frames, List<String> report) {}

  private Tshark() {}

  /** Also checks what holds for every capture: its order, lengths and checksums. */
  static Reading read(Path capture, String... more) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("tshark", "-n", "-r", capture.toString()));
    for (String protocol : List.of("ip", "tcp", "udp")) {
      command.addAll(List.of("-o", protocol + ".check_checksum:TRUE"));
    }
    command.addAll(List.of("-T", "fields", "-E", "separator=|"));
    FIELDS.forEach(field -> command.addAll(List.of("-e", field)));
    command.addAll(List.of(more));
    List<String> lines = run(command, capture.resolveSibling("tshark-errors.txt"));
    List<Frame> frames =
        lines.stream()
            .takeWhile(line -> line.contains("|"))
            .map(line -> new Frame(List.of(line.split("\\|", -1))))
            .toList();
    assertThat(frames.stream().map(Frame::nanos).toList()).isNotEmpty().isSorted();
    assertThat(frames).allMatch(Tshark::isSound);
    return new Reading(frames, lines.subList(frames.size(), lines.size()));
  }

  private static boolean isSound(Frame frame) {
    String checksum = frame.has("tcp.len") ? "tcp.checksum.status" : "udp.checksum.status";
    return frame.number("ip.len") == frame.number("frame.len") - 2
        && frame.number("ip.checksum.status") == 1
        && (frame.number("frame.cap_len") < frame.number("frame.len")
            || frame.number(checksum) == 1);
  }

  private static List<String> run(List<String> command, Path errors)
      throws IOException, InterruptedException {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    } catch (IOException e) {
      assumeTrue(Boolean.getBoolean("tutti.required"), "tshark is not installed");
      throw e;
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    return output.lines().toList();
  }
}
