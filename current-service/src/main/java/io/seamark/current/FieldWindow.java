package io.seamark.current;

import io.seamark.common.flow.CurrentField;
import io.seamark.common.geo.Region;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.Item;
import io.seamark.common.product.Product;
import io.seamark.current.field.Background;
import io.seamark.current.field.FieldFit;
import io.seamark.current.image.WaterImage;
import io.seamark.current.image.WorkingGrid;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** All that the fit of one day's field takes from the store, apart from its memory. */
record FieldWindow(
        Region region,
        TimeSpan span,
        List<Item> passes,
        List<Item> weather,
        Optional<CurrentInputs.Supplied> supplied) {
    private static final Duration SLOT = Duration.ofHours(1);

    /** Up to this many passes, none is spared. */
    private static final int FEW = 24;

    /** Each further fit starts from the last, and brings jets and eddies nearer to their speed. */
    private static final int ROUNDS_WHEN_YOUNG = 3;

    /** Empty if it has fewer than two passes. */
    static Optional<FieldWindow> of(CurrentInputs inputs, Region region, LocalDate day) {
        TimeSpan span = TimeSpan.daysEndingWith(day, Product.WINDOW_DAYS);
        List<Item> passes = inputs.infrared(region, span.start(), span.end());
        return passes.size() < 2
                ? Optional.empty()
                : Optional.of(new FieldWindow(
                        region,
                        span,
                        passes.size() > FEW ? clearest(passes) : passes,
                        inputs.weather(region, span),
                        inputs.supplied(region, span)));
    }

    /**
     * A geostationary imager repeats itself every few minutes. Passes in the same slot of time that show other
     * parts of the region, as granules do, are kept as far as they could add up to one clear view.
     */
    private static List<Item> clearest(List<Item> passes) {
        Map<Long, Double> shown = new HashMap<>();
        return passes.stream()
                .sorted(Comparator.comparingDouble(Item::coverage).reversed())
                .filter(pass -> {
                    long slot = Math.floorDiv(pass.time().getEpochSecond() + 60, SLOT.toSeconds());
                    return shown.merge(slot, pass.coverage(), Double::sum) <= Math.max(1, pass.coverage());
                })
                .sorted(Comparator.comparing(Item::key))
                .toList();
    }

    Stream<Item> items() {
        return Stream.of(passes.stream(), weather.stream(), supplied.map(CurrentInputs.Supplied::item).stream())
                .flatMap(items -> items);
    }

    /** Takes and gives fields on the region's grid. */
    FieldFit.Fitted fit(CurrentInputs inputs, Optional<CurrentField> earlier, CurrentSettings settings) {
        WorkingGrid working = WorkingGrid.of(region.grid());
        Background background = new Background(
                earlier.map(working::refine), supplied.map(CurrentInputs.Supplied::flow), inputs.wind(weather));
        List<WaterImage> images = passes.stream().map(inputs::image).toList();
        Function<Background, FieldFit.Fitted> fit = start ->
                FieldFit.of(working.grid(), span.time(), images, start, settings.fieldPairing(), settings.field());
        FieldFit.Fitted first = fit.apply(background);
        FieldFit.Fitted last = first;
        for (int round = 0; isYoung() && round < ROUNDS_WHEN_YOUNG; round++) {
            last = fit.apply(new Background(Optional.of(last.field()), background.supplied(), background.wind()));
        }
        return new FieldFit.Fitted(working.coarsen(last.field().noSurerThan(first.field())), last.suppliedTrust());
    }

    /** On the first two days of a series, or after a silence, the memory is short and the images are few. */
    private boolean isYoung() {
        return !passes.get(0).time().isBefore(span.start().plus(Duration.ofDays(1)));
    }
}
