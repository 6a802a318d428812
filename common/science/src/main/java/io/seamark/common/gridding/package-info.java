/** From the pixels of a swath to the cells of a region. */
package io.seamark.common.gridding;
