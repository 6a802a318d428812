package io.seamark.common.quicklook;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** Text drawn from the outlines of a packaged font, because a headless JDK often has no fonts to draw with. */
public final class Lettering {
    /** How much of each pixel of a box a letter covers, from 0 to 255. The box is placed from the start of the baseline. */
    record Letter(Rectangle box, byte[] cover) {}

    private record Setting(int character, double size, double offset) {}

    private record Glyph(Shape outline, double advance) {}

    private static final String FONT_RESOURCE = "org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final TrueTypeFont FONT = load();
    private static final Map<Integer, Glyph> GLYPHS = new ConcurrentHashMap<>();

    private static final Cache<Setting, Letter> LETTERS =
            Caffeine.newBuilder().maximumSize(10_000).build();

    /** Letters are placed to this share of a pixel. */
    private static final double OFFSET_STEP = 0.25;

    private Lettering() {}

    public static double width(String text, double size) {
        return size * text.codePoints().mapToDouble(Lettering::advance).sum();
    }

    /** To the next letter, as a share of the size. */
    static double advance(int character) {
        return glyph(character).advance();
    }

    /** A letter that starts some share of a pixel to the right of its origin. */
    static Letter letter(int character, double size, double offset) {
        return LETTERS.get(
                new Setting(character, size, OFFSET_STEP * Math.rint(offset / OFFSET_STEP)), Lettering::render);
    }

    private static Letter render(Setting setting) {
        Shape outline = new AffineTransform(setting.size(), 0, 0, -setting.size(), setting.offset(), 0)
                .createTransformedShape(glyph(setting.character()).outline());
        Rectangle box = outline.getBounds();
        box.grow(1, 1);
        BufferedImage image = new BufferedImage(box.width, box.height, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.translate(-box.x, -box.y);
        pen.fill(outline);
        pen.dispose();
        return new Letter(box, ((DataBufferByte) image.getRaster().getDataBuffer()).getData());
    }

    static List<String> wrap(String text, double size, double width) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.strip().split("\\s+", -1)) {
            if (!line.isEmpty() && width(line + word, size) > width) {
                lines.add(line);
                line = "";
            }
            line += word + " ";
        }
        lines.add(line);
        return lines;
    }

    private static Glyph glyph(int character) {
        return GLYPHS.computeIfAbsent(character, Lettering::read);
    }

    private static synchronized Glyph read(int character) {
        try {
            CmapLookup characters = FONT.getUnicodeCmapLookup();
            int id = characters.getGlyphId(character);
            GlyphData data = FONT.getGlyph().getGlyph(id);
            double em = 1.0 / FONT.getUnitsPerEm();
            Shape outline = data == null
                    ? new Path2D.Float()
                    : AffineTransform.getScaleInstance(em, em).createTransformedShape(data.getPath());
            return new Glyph(outline, FONT.getAdvanceWidth(id) * em);
        } catch (IOException e) {
            throw new UncheckedIOException("the packaged font is damaged", e);
        }
    }

    private static TrueTypeFont load() {
        try (InputStream in = requireNonNull(Lettering.class.getClassLoader().getResourceAsStream(FONT_RESOURCE))) {
            return new TTFParser().parse(new RandomAccessReadBuffer(in));
        } catch (IOException e) {
            throw new UncheckedIOException("the packaged font cannot be read", e);
        }
    }
}
