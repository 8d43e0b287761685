package dev.tutti.net;

import dev.tutti.net.internal.CsvFile;
import dev.tutti.net.internal.port.LinkPort;
import dev.tutti.net.monitor.PortSample;
import dev.tutti.net.topology.Cable;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Reads the ports in a periodic global event. That stores only numbers, and so needs no audit. */
final class PortSampler {
  private static final int TOTALS = 3;

  private final List<Device> devices;
  private final long period;

  /** By node, each port's bytes, drops and marks at the last sample. */
  private final long[][] totals;

  private PortSampler(List<Device> devices, long period) {
    this.devices = devices;
    this.period = period;
    totals = new long[devices.size()][0];
  }

  static void start(World world, List<Device> devices, long period) {
    PortSampler sampler = new PortSampler(devices, period);
    sampler.growAndSample(false);
    world.every(period, () -> sampler.tick(world));
    world.collect(PortSample.TABLE, unused -> {});
    world.outputFolder().ifPresent(folder -> writeTo(folder.resolve("ports.csv"), world));
  }

  private static void writeTo(Path file, World world) {
    CsvFile csv = new CsvFile(file, "time_ps,node,port,peer,waiting,utilization,bytes,drops,marks");
    world.collect(
        PortSample.TABLE,
        row -> {
          csv.add(row.time()).add(row.node()).add(row.port()).add(row.peer()).add(row.waiting());
          csv.addDecimal(row.utilization()).add(row.bytes()).add(row.drops()).add(row.marks());
          csv.endRow();
        });
    world.onFinish(csv::close);
  }

  private void tick(World world) {
    for (Device device : devices) {
      if (TOTALS * device.forwarder.portCount() != totals[device.address].length) {
        // A link has been added. Making room is no quiet work, so it gets an event of its own.
        world.at(Sim.now(), () -> growAndSample(true));
        return;
      }
    }
    devices.forEach(device -> sample(device, true));
  }

  private void growAndSample(boolean report) {
    for (Device device : devices) {
      int node = device.address;
      totals[node] = Arrays.copyOf(totals[node], TOTALS * device.forwarder.portCount());
      sample(device, report);
    }
  }

  private void sample(Device device, boolean report) {
    long now = Sim.now();
    int node = device.address;
    for (int i = 0; i < device.forwarder.portCount(); i++) {
      LinkPort port = device.forwarder.port(i);
      long bytes = gain(node, TOTALS * i, port.sentBytes(now));
      long drops = gain(node, TOTALS * i + 1, port.drops());
      long marks = gain(node, TOTALS * i + 2, port.marks());
      int waiting = port.waiting(now);
      if (report && (bytes | drops | marks | waiting) != 0) {
        // Asking the port for its peer would touch the link.
        Cable cable = port.cable();
        int peer = cable.a() == node ? cable.b() : cable.a();
        double capacity = (double) cable.rate().bitsPerSecond() * Time.toSeconds(period);
        double use = (double) bytes * Byte.SIZE / capacity;
        PortSample.TABLE.add(new PortSample(now, node, i, peer, waiting, use, bytes, drops, marks));
      }
    }
  }

  private long gain(int node, int index, long total) {
    long before = totals[node][index];
    totals[node][index] = total;
    return total - before;
  }
}
