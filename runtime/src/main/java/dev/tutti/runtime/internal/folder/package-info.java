/** Guards the output folder: whose results it holds, and who is writing it. */
@NullMarked
package dev.tutti.runtime.internal.folder;

import org.jspecify.annotations.NullMarked;
