/** What a cell file says, in the terms that all modes share. These values check nothing. */
@NullMarked
package utra.core.plan;

import org.jspecify.annotations.NullMarked;
