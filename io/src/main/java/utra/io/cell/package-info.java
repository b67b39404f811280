/**
 * Public API: builds any scenario that a cell file can describe. Start from {@link
 * utra.io.cell.ScenarioConfig}.
 *
 * <p>Each builder stands for a table of the file, and each method for a key, mostly of the same
 * name. What is not set has the file's default. The file's reader checks the values, so a refusal
 * names the key, and the line of Java that set it.
 *
 * <p>A builder is for one thread. One that is passed to another is copied as it stands, so it may
 * be changed and passed again.
 */
@NullMarked
package utra.io.cell;

import org.jspecify.annotations.NullMarked;
