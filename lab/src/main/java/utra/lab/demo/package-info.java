/** The demonstration. */
@NullMarked
package utra.lab.demo;

import org.jspecify.annotations.NullMarked;
