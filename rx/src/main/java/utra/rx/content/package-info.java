/** Tells what a recording holds when it holds no cell. It needs no code, and trusts no rate. */
@NullMarked
package utra.rx.content;

import org.jspecify.annotations.NullMarked;
