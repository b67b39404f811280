/** The codes that all modes share: channelisation and synchronisation. */
@NullMarked
package utra.core.code;

import org.jspecify.annotations.NullMarked;
