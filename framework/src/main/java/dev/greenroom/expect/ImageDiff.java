package dev.greenroom.expect;

import java.awt.image.BufferedImage;

/** Where two images differ: red on a faded copy, with yellow for anti-aliasing, which does not count. */
record ImageDiff(int differing, BufferedImage picture) {

    private static final int RED = 0xFF0000;
    private static final int YELLOW = 0xFFD700;

    /** If the sizes differ, a pixel that only one image has counts as different. */
    static ImageDiff of(Pixels expected, Pixels actual, double threshold) {
        BufferedImage picture = new BufferedImage(
                Math.max(expected.width, actual.width),
                Math.max(expected.height, actual.height),
                BufferedImage.TYPE_INT_RGB);
        int differing = 0;
        for (int y = 0; y < picture.getHeight(); y++) {
            for (int x = 0; x < picture.getWidth(); x++) {
                int mark = mark(expected, actual, x, y, threshold);
                differing += mark == RED ? 1 : 0;
                picture.setRGB(x, y, mark);
            }
        }
        return new ImageDiff(differing, picture);
    }

    private static int mark(Pixels expected, Pixels actual, int x, int y, double threshold) {
        if (!expected.contains(x, y) || !actual.contains(x, y)) {
            return RED;
        }
        if (expected.at(x, y) == actual.at(x, y) || Pixels.distance(expected.at(x, y), actual.at(x, y)) <= threshold) {
            return Pixels.overWhite(expected.at(x, y), 0.15);
        }
        return expected.smoothsAnEdge(x, y, actual) || actual.smoothsAnEdge(x, y, expected) ? YELLOW : RED;
    }

    long area() {
        return (long) picture.getWidth() * picture.getHeight();
    }
}
