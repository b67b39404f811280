/** Takes values out of XML, with no DTD and no entity. */
@NullMarked
package utra.io.xml;

import org.jspecify.annotations.NullMarked;
