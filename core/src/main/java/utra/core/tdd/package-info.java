/** What the TDD modes share: bursts, midambles, spreading and scrambling. */
@NullMarked
package utra.core.tdd;

import org.jspecify.annotations.NullMarked;
