/** Reads a folder of results, and reduces it to data of a bounded size. */
@NullMarked
package dev.tutti.report.internal.folder;

import org.jspecify.annotations.NullMarked;
