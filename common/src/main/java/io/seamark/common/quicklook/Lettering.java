package io.seamark.common.quicklook;

import static java.util.Objects.requireNonNull;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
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
final class Lettering {
    private record Glyph(Shape outline, double advance) {}

    private static final String FONT_RESOURCE = "org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final TrueTypeFont FONT = load();
    private static final Map<Integer, Glyph> GLYPHS = new ConcurrentHashMap<>();

    private Lettering() {}

    static double width(String text, double size) {
        return size
                * text.codePoints()
                        .mapToDouble(character -> glyph(character).advance())
                        .sum();
    }

    /** The outline of a line of text whose baseline starts at the given point. */
    static Shape outline(String text, double x, double y, double size) {
        Path2D line = new Path2D.Float();
        double pen = x;
        for (int character : text.codePoints().toArray()) {
            Glyph glyph = glyph(character);
            line.append(glyph.outline().getPathIterator(new AffineTransform(size, 0, 0, -size, pen, y)), false);
            pen += glyph.advance() * size;
        }
        return line;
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
