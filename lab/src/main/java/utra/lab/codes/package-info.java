/** Lists a mode's codes, and imports those that are not shipped. */
@NullMarked
package utra.lab.codes;

import org.jspecify.annotations.NullMarked;
