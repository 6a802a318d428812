/** The published steps from a stack of passes to a composite. */
package io.seamark.composite.method;
