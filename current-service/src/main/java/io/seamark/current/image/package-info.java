/** Passes as images of moving water, and the pairs that are made of them. */
package io.seamark.current.image;
