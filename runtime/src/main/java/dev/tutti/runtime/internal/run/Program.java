package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.ranks.Job;
import java.util.List;

/**
 * A model as a program.
 *
 * @param name what its help calls it
 * @param command the words with which a person starts it, before the options
 */
record Program(Class<?> model, String name, List<String> command, Job.Entry entry) {}
