package dev.tutti.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The two implementations, under the names that Debian gives their launchers. */
enum Mpi {
  OPEN_MPI(
      "mpirun.openmpi",
      "--allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader"
          + " --mca oob_tcp_if_include 127.0.0.0/8"),
  MPICH(
      "mpirun.mpich", "-launcher fork -localhost 127.0.0.1 -hosts 127.0.0.1 -genv UCX_TLS self,sm");

  private final String mpirun;
  private final String onLoopback;

  Mpi(String mpirun, String onLoopback) {
    this.mpirun = mpirun;
    this.onLoopback = onLoopback;
  }

  /** Has the program start so many ranks. */
  Program spread(Program program, int ranks) {
    return program.with("--ranks", ranks, "--mpirun", installed());
  }

  /** Returns mpirun as a user would call it, with one rank for each program. */
  Program bare(Program first, Program... others) {
    Program all = Program.in(first.folder()).with(installed()).withLine(onLoopback);
    all = all.with("-n", 1).with(first.words().toArray());
    for (Program other : others) {
      all = all.with(":", "-n", 1).with(other.words().toArray());
    }
    return all;
  }

  private String installed() {
    assumeTrue(
        Boolean.getBoolean("tutti.required")
            || Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Path.of(folder, mpirun).toFile().canExecute()),
        "Skipped: " + mpirun + " is not installed");
    return mpirun;
  }
}
