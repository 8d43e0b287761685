/** Carries a run between processes with MPI. The runtime finds it as a service. */
@NullMarked
package dev.tutti.mpi;

import org.jspecify.annotations.NullMarked;
