/** Cell files: TOML that describes cells. It checks keys and types; a mode checks its rules. */
@NullMarked
package utra.io.cellfile;

import org.jspecify.annotations.NullMarked;
