/** The simulated bench: a radio in pure Java, and the cable from it to a model UE. */
@NullMarked
package utra.lab.bench;

import org.jspecify.annotations.NullMarked;
