/** Turns integers into as few bits as it can: range coding, Huffman coding and DEFLATE. */
@NullMarked
package intercom.codec.internal.entropy;

import org.jspecify.annotations.NullMarked;
