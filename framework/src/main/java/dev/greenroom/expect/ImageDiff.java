package dev.greenroom.expect;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Optional;

/** Compares two images row by row. If their sizes differ, a pixel that only one of them has counts as different. */
final class ImageDiff {

    /** The picture has 16 colours, so that a pixel takes half a byte: these greys, and then the two marks. */
    private static final int GREYS = 14;

    private static final int DIFFERENT = GREYS;
    private static final int ANTI_ALIASING = GREYS + 1;

    private final Pixels expected;
    private final Pixels actual;
    private final double threshold;

    /** It reads the images as it goes, so it can answer only one question. */
    private ImageDiff(byte[] expected, byte[] actual, double threshold) {
        this.expected = Pixels.of(expected);
        this.actual = Pixels.of(actual);
        this.threshold = threshold;
    }

    /** Says how the images differ, unless they are alike within the tolerance. */
    static Optional<String> describe(byte[] expected, byte[] actual, ScreenshotTolerance tolerance) {
        return Arrays.equals(expected, actual)
                ? Optional.empty()
                : new ImageDiff(expected, actual, tolerance.threshold()).describe(tolerance);
    }

    /** Draws the differences in red on a faded copy, with yellow for anti-aliasing, which does not count. */
    static BufferedImage draw(byte[] expected, byte[] actual, double threshold) {
        return new ImageDiff(expected, actual, threshold).draw();
    }

    private Optional<String> describe(ScreenshotTolerance tolerance) {
        if (!expected.size().equals(actual.size())) {
            return Optional.of("it is " + actual.size() + " pixels, not " + expected.size());
        }
        long differing = 0;
        for (int y = 0; y < expected.height; y++) {
            moveTo(y);
            if (!Arrays.equals(expected.row(y), actual.row(y))) {
                for (int x = 0; x < expected.width; x++) {
                    differing += mark(x, y) == DIFFERENT ? 1 : 0;
                }
            }
        }
        long area = (long) expected.width * expected.height;
        long allowed = tolerance.allowedOf(area);
        return differing <= allowed
                ? Optional.empty()
                : Optional.of(differing + " of " + area + " pixels differ, and the limit is " + allowed);
    }

    private BufferedImage draw() {
        int[] colours = new int[GREYS + 2];
        Arrays.setAll(colours, grey -> (0xFF - 3 * (GREYS - 1 - grey)) * 0x010101);
        colours[DIFFERENT] = 0xFF0000;
        colours[ANTI_ALIASING] = 0xFFD700;
        BufferedImage picture = new BufferedImage(
                Math.max(expected.width, actual.width),
                Math.max(expected.height, actual.height),
                BufferedImage.TYPE_BYTE_BINARY,
                new IndexColorModel(4, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE));
        int[] marks = new int[picture.getWidth()];
        for (int y = 0; y < picture.getHeight(); y++) {
            moveTo(y);
            for (int x = 0; x < marks.length; x++) {
                marks[x] = mark(x, y);
            }
            picture.getRaster().setPixels(0, y, marks.length, 1, marks);
        }
        return picture;
    }

    private void moveTo(int y) {
        expected.moveTo(y);
        actual.moveTo(y);
    }

    private int mark(int x, int y) {
        if (!expected.contains(x, y) || !actual.contains(x, y)) {
            return DIFFERENT;
        }
        int before = expected.at(x, y);
        int now = actual.at(x, y);
        if (before == now || Pixels.distance(before, now) <= threshold) {
            return (int) (Pixels.brightness(before) * GREYS / 256);
        }
        return expected.smoothsAnEdge(x, y, actual) || actual.smoothsAnEdge(x, y, expected) ? ANTI_ALIASING : DIFFERENT;
    }
}
