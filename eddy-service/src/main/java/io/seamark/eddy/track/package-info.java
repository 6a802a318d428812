/** Following eddies from one day's map to the next. */
package io.seamark.eddy.track;
