/** What is wired to what: topologies, their builders and their files. */
@NullMarked
package dev.tutti.net.topology;

import org.jspecify.annotations.NullMarked;
