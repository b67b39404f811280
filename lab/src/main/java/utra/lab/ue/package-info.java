/** The model UE of the simulated bench. It knows only the samples that it gets. */
@NullMarked
package utra.lab.ue;

import org.jspecify.annotations.NullMarked;
