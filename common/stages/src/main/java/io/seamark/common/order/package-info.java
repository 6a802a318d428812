/** Orders: a region with dates, handed from stage to stage beside the live work. */
package io.seamark.common.order;
