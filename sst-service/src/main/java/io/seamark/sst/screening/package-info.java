/** The first screening: the tests that one pass allows by itself. */
package io.seamark.sst.screening;
