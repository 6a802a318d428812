/** A satellite's bias against analyses and trusted passes. */
package io.seamark.sst.bias;
