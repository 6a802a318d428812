package io.seamark.catalog.map;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** PNG files that the catalogue makes when it is asked. */
public final class Pictures {
    private Pictures() {}

    static byte[] png(BufferedImage image) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return png.toByteArray();
    }

    /** Shrunk by a whole factor, to at most this width. */
    public static byte[] thumbnail(byte[] png, int width) {
        try {
            BufferedImage whole = ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
            int side = Math.min(whole.getHeight(), (whole.getWidth() + width - 1) / width);
            BufferedImage small =
                    new BufferedImage(whole.getWidth() / side, whole.getHeight() / side, BufferedImage.TYPE_INT_RGB);
            for (int pixel = 0; pixel < small.getWidth() * small.getHeight(); pixel++) {
                int x = pixel % small.getWidth();
                int y = pixel / small.getWidth();
                small.setRGB(x, y, mean(whole.getRGB(x * side, y * side, side, side, null, 0, side)));
            }
            return png(small);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int mean(int[] colours) {
        return IntStream.of(0, 8, 16)
                .map(shift -> (Arrays.stream(colours)
                                        .map(rgb -> (rgb >> shift) & 0xFF)
                                        .sum()
                                / colours.length)
                        << shift)
                .sum();
    }
}
