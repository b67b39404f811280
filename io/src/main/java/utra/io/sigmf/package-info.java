/** SigMF pairs and archives. */
@NullMarked
package utra.io.sigmf;

import org.jspecify.annotations.NullMarked;
