package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.World;
import java.util.function.Consumer;

/** A global event that a handler has asked for. */
public record GlobalRequest(Consumer<World> event) {}
