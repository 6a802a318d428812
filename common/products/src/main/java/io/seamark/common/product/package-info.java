/** Products in the store: their kinds, STAC items, revisions and file formats. */
package io.seamark.common.product;
