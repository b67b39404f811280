/**
 * Tests of a UE by its random access. A procedure steers our cells' levels and listens; nothing
 * answers the UE. Every time is counted in received samples, from the first frame sent.
 */
@NullMarked
package utra.lab.uetest;

import org.jspecify.annotations.NullMarked;
