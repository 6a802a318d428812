package io.seamark.common.proof;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How well some values agree with measured ones.
 *
 * @param relativeError the RMS error over the RMS of what was measured; all zeros would score 1
 * @param ratio the mean size of the values over that of the measured ones
 * @param within the share that miss by no more than their stated error; 0.68 is ideal
 * @param farOutside the share that miss by more than 2.5 times that
 */
public record Agreement(int count, double rms, double relativeError, double ratio, double within, double farOutside) {
    public static Agreement of(List<Comparison> comparisons) {
        ToDoubleFunction<ToDoubleFunction<Comparison>> mean =
                value -> comparisons.stream().mapToDouble(value).average().orElse(Double.NaN);
        double rms = Math.sqrt(mean.applyAsDouble(each -> each.miss() * each.miss()));
        return new Agreement(
                comparisons.size(),
                rms,
                rms
                        / Math.sqrt(mean.applyAsDouble(
                                each -> Math.pow(each.measured().size(), 2))),
                mean.applyAsDouble(each -> each.own().size())
                        / mean.applyAsDouble(each -> each.measured().size()),
                mean.applyAsDouble(each -> each.miss() <= each.error() ? 1 : 0),
                mean.applyAsDouble(each -> each.miss() > 2.5 * each.error() ? 1 : 0));
    }
}
