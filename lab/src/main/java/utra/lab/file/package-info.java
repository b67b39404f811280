/** The recordings and other files that a job reads and writes. */
@NullMarked
package utra.lab.file;

import org.jspecify.annotations.NullMarked;
