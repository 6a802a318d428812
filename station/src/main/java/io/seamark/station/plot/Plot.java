package io.seamark.station.plot;

import io.seamark.common.quicklook.Canvas;
import io.seamark.common.quicklook.Lettering;
import io.seamark.common.quicklook.Ticks;
import java.awt.Rectangle;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A scatter plot with a line to compare it with. */
public final class Plot {
    private static final int WIDTH = 720;
    private static final int HEIGHT = 540;
    private static final Rectangle FRAME = new Rectangle(75, 90, WIDTH - 115, HEIGHT - 150);
    private static final List<Integer> COLOURS = List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9);
    private static final Canvas.Pen GRID = new Canvas.Pen(0xE4E4E4, 1);

    /** Points of one colour. Those with a NaN are left out. */
    public record Series(String name, double[] x, double[] y) {}

    /** The words along an axis, and how a value is written. */
    public record Axis(String label, DoubleFunction<String> writing, double smallestStep) {
        public static Axis of(String label) {
            return new Axis(
                    label,
                    value -> BigDecimal.valueOf(Math.rint(value * 1000) / 1000)
                            .stripTrailingZeros()
                            .toPlainString(),
                    0.01);
        }
    }

    private record Range(double low, double high, double step) {
        static Range around(DoubleStream values, Axis axis) {
            DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
            double low = all.getCount() == 0 ? 0 : all.getMin();
            double high = all.getCount() == 0 ? 1 : all.getMax();
            double step = Ticks.roundStep(Math.max(axis.smallestStep(), (high - low) / 6));
            return new Range(Math.floor(low / step) * step, (Math.floor(high / step) + 1) * step, step);
        }

        double share(double value) {
            return (value - low) / (high - low);
        }

        double[] ticks() {
            return Ticks.every(step, low, high);
        }
    }

    private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
    private final Range across;
    private final Range up;

    private Plot(Range across, Range up) {
        this.across = across;
        this.up = up;
    }

    public static byte[] png(String title, Axis x, Axis y, List<Series> series, DoubleUnaryOperator reference) {
        Plot plot = new Plot(
                Range.around(series.stream().flatMapToDouble(each -> Arrays.stream(each.x())), x),
                Range.around(series.stream().flatMapToDouble(each -> Arrays.stream(each.y())), y));
        plot.axes(title, x, y);
        plot.points(series, reference);
        return plot.canvas.toPng();
    }

    private void axes(String title, Axis horizontal, Axis vertical) {
        text(title, FRAME.getX(), 28, 17, 0);
        for (double tick : across.ticks()) {
            canvas.rule(x(tick), FRAME.getMinY(), x(tick), FRAME.getMaxY(), GRID);
            text(horizontal.writing().apply(tick), x(tick), FRAME.getMaxY() + 18, 12, 0.5);
        }
        for (double tick : up.ticks()) {
            canvas.rule(FRAME.getMinX(), y(tick), FRAME.getMaxX(), y(tick), GRID);
            text(vertical.writing().apply(tick), FRAME.getX() - 7, y(tick) + 4, 12, 1);
        }
        canvas.frame(FRAME);
        text(horizontal.label(), FRAME.getCenterX(), HEIGHT - 16, 14, 0.5);
        text(vertical.label(), 20, FRAME.getY() - 12, 14, 0);
    }

    private void points(List<Series> series, DoubleUnaryOperator reference) {
        double legend = FRAME.getX();
        for (int index = 0; index < series.size(); index++) {
            Series each = series.get(index);
            text(each.name(), legend + 12, 52, 12, 0);
            int colour = COLOURS.get(index % COLOURS.size());
            dot(legend + 4, 48, new Canvas.Pen(colour, 8));
            legend += 28 + Lettering.width(each.name(), 12);

            IntStream.range(0, each.x().length)
                    .filter(point -> Double.isFinite(each.x()[point] + each.y()[point]))
                    .forEach(point -> dot(x(each.x()[point]), y(each.y()[point]), new Canvas.Pen(colour, 4, 0.5)));
        }
        canvas.clipTo(FRAME);
        canvas.line(
                x(across.low()),
                y(reference.applyAsDouble(across.low())),
                x(across.high()),
                y(reference.applyAsDouble(across.high())),
                Canvas.Pen.THIN);
    }

    private void dot(double x, double y, Canvas.Pen pen) {
        canvas.line(x, y, x, y, pen);
    }

    private double x(double value) {
        return FRAME.getX() + across.share(value) * FRAME.getWidth();
    }

    private double y(double value) {
        return FRAME.getMaxY() - up.share(value) * FRAME.getHeight();
    }

    private void text(String words, double x, double y, double size, double shareLeftOfX) {
        canvas.write(words, x - shareLeftOfX * Lettering.width(words, size), y, size, Canvas.INK);
    }
}
