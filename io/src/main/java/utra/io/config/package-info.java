/** Where the user's own settings are kept. */
@NullMarked
package utra.io.config;

import org.jspecify.annotations.NullMarked;
