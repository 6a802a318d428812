package io.seamark.common.product;

import io.seamark.common.geo.Region;
import io.seamark.common.pass.TimeSpan;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** Daily products exist from a region's first pass to its last, in whatever order the passes come. */
public final class DailyWindows {
    private DailyWindows() {}

    /**
     * The days to make or revise because of a pass: those up to the last pass whose windows hold it, and those
     * in the silence before it, which were beyond the last pass until it came.
     */
    public static List<LocalDate> touchedBy(Products products, Item pass, int windowDays) {
        Region region = pass.region();
        LocalDate day = TimeSpan.dayOf(pass.time());
        LocalDate beyond = day.plusDays(windowDays);
        Stream<LocalDate> silence = products.listing().lastDayBefore(region, Product.SST, day).stream()
                .flatMap(previous -> previous.plusDays(1).datesUntil(day).limit(windowDays - 1L));
        // Asking for the window's last day first settles it for most passes that come late.
        boolean beyondIsReached = products.listing()
                .firstFrom(region, Product.SST, beyond.minusDays(1))
                .isPresent();
        Stream<LocalDate> later = day.plusDays(1)
                .datesUntil(beyond)
                .takeWhile(candidate -> beyondIsReached
                        || products.listing()
                                .firstFrom(region, Product.SST, candidate)
                                .isPresent());
        return Stream.of(silence, Stream.of(day), later).flatMap(days -> days).toList();
    }
}
