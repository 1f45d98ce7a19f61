package dev.greenroom.expect;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;

/** An image with each pixel blended over white, as a user sees it. */
final class Pixels {

    final int width;
    final int height;
    private final int[] colours;

    private Pixels(BufferedImage image) {
        this.width = image.getWidth();
        this.height = image.getHeight();
        this.colours = image.getRGB(0, 0, width, height, null, 0, width);
        Arrays.setAll(colours, i -> overWhite(colours[i], (colours[i] >>> 24) / 255.0));
    }

    /** Returns null if the bytes are not an image. */
    static @Nullable Pixels decode(byte[] png) {
        try {
            BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
            return image == null ? null : new Pixels(image);
        } catch (IOException damaged) {
            return null;
        }
    }

    static int overWhite(int rgb, double opacity) {
        int blended = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            blended |= (int) Math.round(255 + (((rgb >> shift) & 0xFF) - 255) * opacity) << shift;
        }
        return blended;
    }

    boolean contains(int x, int y) {
        return x >= 0 && y >= 0 && x < width && y < height;
    }

    int at(int x, int y) {
        return colours[y * width + x];
    }

    String size() {
        return width + "×" + height;
    }

    /**
     * The perceived difference between two colours, from 0 to 1, by Kotsarenko and Ramos's weights in the YIQ space.
     */
    static double distance(int one, int other) {
        int red = (one >> 16) - (other >> 16);
        int green = ((one >> 8) & 0xFF) - ((other >> 8) & 0xFF);
        int blue = (one & 0xFF) - (other & 0xFF);
        double y = brightness(one) - brightness(other);
        double i = 0.596 * red - 0.274 * green - 0.322 * blue;
        double q = 0.211 * red - 0.523 * green + 0.312 * blue;
        return Math.min(1, Math.sqrt((0.5053 * y * y + 0.299 * i * i + 0.1957 * q * q) / 35_215));
    }

    private static double brightness(int rgb) {
        return 0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 0xFF) + 0.114 * (rgb & 0xFF);
    }

    /**
     * Whether a pixel is anti-aliasing, by Vyšniauskas's method: it is not part of a flat area, it lies between a
     * darker and a lighter neighbour, and one of those is part of a flat area in both images.
     */
    boolean smoothsAnEdge(int x, int y, Pixels other) {
        if (isFlat(x, y)) {
            return false;
        }
        int[] darkest = {x, y};
        int[] lightest = {x, y};
        for (int[] near : around(x, y)) {
            darkest = brightnessAt(near) < brightnessAt(darkest) ? near : darkest;
            lightest = brightnessAt(near) > brightnessAt(lightest) ? near : lightest;
        }
        double own = brightness(at(x, y));
        return brightnessAt(darkest) < own
                && own < brightnessAt(lightest)
                && Stream.of(darkest, lightest).anyMatch(end -> isFlat(end[0], end[1]) && other.isFlat(end[0], end[1]));
    }

    private double brightnessAt(int[] place) {
        return brightness(at(place[0], place[1]));
    }

    private boolean isFlat(int x, int y) {
        return contains(x, y)
                && around(x, y).stream()
                                .filter(near -> at(near[0], near[1]) == at(x, y))
                                .count()
                        > 2;
    }

    private List<int[]> around(int x, int y) {
        List<int[]> places = new ArrayList<>(8);
        for (int i = 0; i < 9; i++) {
            if (i != 4 && contains(x - 1 + i % 3, y - 1 + i / 3)) {
                places.add(new int[] {x - 1 + i % 3, y - 1 + i / 3});
            }
        }
        return places;
    }
}
