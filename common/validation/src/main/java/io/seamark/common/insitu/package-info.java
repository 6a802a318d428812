/** Measurements made in the water, and their match-ups with products. */
package io.seamark.common.insitu;
