/** What the receivers of both TDD modes share. */
@NullMarked
package utra.rx.tdd;

import org.jspecify.annotations.NullMarked;
