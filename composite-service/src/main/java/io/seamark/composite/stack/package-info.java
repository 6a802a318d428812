/** The passes of a window, held compactly, and statistics through them. */
package io.seamark.composite.stack;
