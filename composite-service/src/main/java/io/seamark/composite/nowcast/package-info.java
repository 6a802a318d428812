/** The temperature of the whole sea at the time of the newest pass, and a day later. */
package io.seamark.composite.nowcast;
