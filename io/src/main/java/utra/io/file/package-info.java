/** Opens, names and replaces files, whatever they hold. */
@NullMarked
package utra.io.file;

import org.jspecify.annotations.NullMarked;
