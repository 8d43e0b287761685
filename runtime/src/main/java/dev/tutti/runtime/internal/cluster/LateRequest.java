package dev.tutti.runtime.internal.cluster;

import dev.tutti.runtime.World;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds the place of a global event that a follower's node asked for, until that node is back. */
final class LateRequest implements Consumer<World> {
  final String site;
  @Nullable Consumer<World> event;

  LateRequest(String site) {
    this.site = site;
  }

  @Override
  public void accept(World world) {
    Objects.requireNonNull(event).accept(world);
  }
}
