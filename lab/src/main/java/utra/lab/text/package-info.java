/** Numbers in the sentences that jobs and their callers write. */
@NullMarked
package utra.lab.text;

import org.jspecify.annotations.NullMarked;
