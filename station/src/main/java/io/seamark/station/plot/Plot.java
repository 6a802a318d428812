package io.seamark.common.quicklook;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A scatter plot with a line to compare it with. */
public final class Plot {
    private static final int WIDTH = 720;
    private static final int HEIGHT = 540;
    private static final Rectangle2D FRAME = new Rectangle2D.Double(75, 70, WIDTH - 115, HEIGHT - 130);
    private static final List<Color> COLOURS = Stream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9)
            .map(Color::new)
            .toList();

    /** Points of one colour. Those with a NaN are left out. */
    public record Series(String name, double[] x, double[] y) {}

    /** The words along an axis, and how a value is written. */
    public record Axis(String label, java.util.function.DoubleFunction<String> writing, double smallestStep) {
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
            java.util.DoubleSummaryStatistics all =
                    values.filter(Double::isFinite).summaryStatistics();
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

    private final BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    private final Graphics2D pen = image.createGraphics();
    private final Range across;
    private final Range up;

    private Plot(Range across, Range up) {
        this.across = across;
        this.up = up;
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, WIDTH, HEIGHT);
    }

    public static byte[] png(String title, Axis x, Axis y, List<Series> series, DoubleUnaryOperator reference) {
        Plot plot = new Plot(
                Range.around(series.stream().flatMapToDouble(each -> Arrays.stream(each.x())), x),
                Range.around(series.stream().flatMapToDouble(each -> Arrays.stream(each.y())), y));
        plot.axes(title, x, y);
        plot.points(series, reference);
        plot.pen.dispose();
        return Png.encode(((DataBufferInt) plot.image.getRaster().getDataBuffer()).getData(), WIDTH, HEIGHT);
    }

    private void axes(String title, Axis horizontal, Axis vertical) {
        text(title, FRAME.getX(), 28, 17, 0);
        for (double tick : across.ticks()) {
            pen.setColor(new Color(0xE4E4E4));
            pen.draw(new Line2D.Double(x(tick), FRAME.getMinY(), x(tick), FRAME.getMaxY()));
            text(horizontal.writing().apply(tick), x(tick), FRAME.getMaxY() + 18, 12, 0.5);
        }
        for (double tick : up.ticks()) {
            pen.setColor(new Color(0xE4E4E4));
            pen.draw(new Line2D.Double(FRAME.getMinX(), y(tick), FRAME.getMaxX(), y(tick)));
            text(vertical.writing().apply(tick), FRAME.getX() - 7, y(tick) + 4, 12, 1);
        }
        pen.draw(FRAME);
        text(horizontal.label(), FRAME.getCenterX(), HEIGHT - 16, 14, 0.5);
        pen.rotate(-Math.PI / 2);
        text(vertical.label(), -FRAME.getCenterY(), 24, 14, 0.5);
        pen.setTransform(new AffineTransform());
    }

    private void points(List<Series> series, DoubleUnaryOperator reference) {
        double legend = FRAME.getX();
        for (int index = 0; index < series.size(); index++) {
            Series each = series.get(index);
            text(each.name(), legend + 12, 56, 12, 0);
            Color colour = COLOURS.get(index % COLOURS.size());
            pen.setColor(colour);
            pen.fill(new Ellipse2D.Double(legend, 48, 8, 8));
            legend += 28 + Lettering.width(each.name(), 12);
            pen.setColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 130));
            IntStream.range(0, each.x().length)
                    .filter(point -> Double.isFinite(each.x()[point] + each.y()[point]))
                    .forEach(point ->
                            pen.fill(new Ellipse2D.Double(x(each.x()[point]) - 2, y(each.y()[point]) - 2, 4, 4)));
        }
        pen.setClip(FRAME);
        pen.setColor(Color.BLACK);
        pen.draw(new Line2D.Double(
                x(across.low()),
                y(reference.applyAsDouble(across.low())),
                x(across.high()),
                y(reference.applyAsDouble(across.high()))));
    }

    private double x(double value) {
        return FRAME.getX() + across.share(value) * FRAME.getWidth();
    }

    private double y(double value) {
        return FRAME.getMaxY() - up.share(value) * FRAME.getHeight();
    }

    private void text(String words, double x, double y, double size, double shareLeftOfX) {
        pen.setColor(new Color(0x222222));
        pen.fill(Lettering.outline(words, x - shareLeftOfX * Lettering.width(words, size), y, size));
    }
}
