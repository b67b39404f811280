/** FDD's presets: test models and reference channels, as descriptions that any user could write. */
@NullMarked
package utra.core.fdd.preset;

import org.jspecify.annotations.NullMarked;
