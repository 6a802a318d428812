package io.seamark.common.quicklook;

import java.awt.Rectangle;
import java.util.Arrays;

/**
 * A picture with smooth lines and text, in pixels from its top left corner. It does without Java2D's general renderer,
 * which takes longer to compile than all the arrows of a run take to draw.
 */
public final class Canvas {
    public static final int INK = 0x20252B;
    public static final int WHITE = 0xFFFFFF;

    /** A colour as 0xRRGGBB, the width of a line in pixels, and how much it hides what is beneath, from 0 to 1. */
    public record Pen(int rgb, double width, double opacity) {
        public static final Pen THIN = new Pen(INK, 1);

        public Pen(int rgb, double width) {
            this(rgb, width, 1);
        }
    }

    /** Row by row. */
    final int[] pixels;

    final int width;
    private final int height;
    private Rectangle clip;

    public Canvas(int width, int height) {
        this.width = width;
        this.height = height;
        pixels = new int[width * height];
        Arrays.fill(pixels, WHITE);
        clip = new Rectangle(width, height);
    }

    /** From now on, draws only within a part of the picture. */
    public void clipTo(Rectangle part) {
        clip = part.intersection(new Rectangle(width, height));
    }

    void unclip() {
        clip = new Rectangle(width, height);
    }

    /** With round ends, so that a line of no length is a dot. */
    public void line(double fromX, double fromY, double toX, double toY, Pen pen) {
        double reach = pen.width() / 2 + 0.5;
        double dx = toX - fromX;
        double dy = toY - fromY;
        double perSquare = 1 / (dx * dx + dy * dy + Double.MIN_NORMAL);
        int left = Math.max(clip.x, (int) (Math.min(fromX, toX) - reach));
        int right = Math.min(clip.x + clip.width - 1, (int) (Math.max(fromX, toX) + reach));
        int bottom = Math.min(clip.y + clip.height - 1, (int) (Math.max(fromY, toY) + reach));
        for (int y = Math.max(clip.y, (int) (Math.min(fromY, toY) - reach)); y <= bottom; y++) {
            for (int x = left; x <= right; x++) {
                double along = ((x + 0.5 - fromX) * dx + (y + 0.5 - fromY) * dy) * perSquare;
                double nearest = along < 0 ? 0 : along > 1 ? 1 : along;
                double offX = x + 0.5 - fromX - nearest * dx;
                double offY = y + 0.5 - fromY - nearest * dy;
                double covered = reach - Math.sqrt(offX * offX + offY * offY);
                if (covered > 0) {
                    tint(y * width + x, pen.rgb(), (int) (255 * pen.opacity() * (covered < 1 ? covered : 1)));
                }
            }
        }
    }

    /** A sharp line along the pixels of one row or column. */
    public void rule(double fromX, double fromY, double toX, double toY, Pen pen) {
        line(Math.floor(fromX) + 0.5, Math.floor(fromY) + 0.5, Math.floor(toX) + 0.5, Math.floor(toY) + 0.5, pen);
    }

    public void frame(Rectangle box) {
        rule(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMinY(), Pen.THIN);
        rule(box.getMinX(), box.getMaxY(), box.getMaxX(), box.getMaxY(), Pen.THIN);
        rule(box.getMinX(), box.getMinY(), box.getMinX(), box.getMaxY(), Pen.THIN);
        rule(box.getMaxX(), box.getMinY(), box.getMaxX(), box.getMaxY(), Pen.THIN);
    }

    /** A line of text whose baseline starts at a point. */
    public void write(String text, double x, double y, double size, int rgb) {
        double start = x;
        for (int character : text.codePoints().toArray()) {
            double whole = Math.floor(start);
            stamp(Lettering.letter(character, size, start - whole), (int) whole, (int) Math.round(y), rgb);
            start += size * Lettering.advance(character);
        }
    }

    private void stamp(Lettering.Letter letter, int originX, int originY, int rgb) {
        Rectangle box = new Rectangle(letter.box());
        box.translate(originX, originY);
        Rectangle shown = box.intersection(clip);
        for (int y = shown.y; y < shown.y + shown.height; y++) {
            for (int x = shown.x; x < shown.x + shown.width; x++) {
                tint(y * width + x, rgb, Byte.toUnsignedInt(letter.cover()[(y - box.y) * box.width + x - box.x]));
            }
        }
    }

    /** The cover runs from 0 to 255. */
    private void tint(int pixel, int rgb, int cover) {
        int blended = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            blended |= ((((rgb >> shift) & 0xFF) * cover + ((pixels[pixel] >> shift) & 0xFF) * (255 - cover)) / 255)
                    << shift;
        }
        pixels[pixel] = blended;
    }

    public byte[] toPng() {
        return Png.encode(pixels, width, height);
    }
}
