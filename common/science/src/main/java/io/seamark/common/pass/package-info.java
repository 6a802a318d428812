/** One pass of a satellite, as a swath and as a map. Values only: the files are in the product package. */
package io.seamark.common.pass;
