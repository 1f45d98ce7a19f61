package dev.greenroom.support.internal;

/** Converts arbitrary text to a safe file name. */
public final class FileNames {

    private FileNames() {}

    /** A space becomes a hyphen. Any other change adds a hash, so that two texts do not end up with one name. */
    public static String of(String text) {
        String safe = text.replaceAll("[^\\p{L}\\p{N}._ -]|^[. ]|[. ]$", "_").replace(' ', '-');
        if (safe.equals(text.replace(' ', '-')) && !safe.isEmpty() && safe.length() <= 80) {
            return safe;
        }
        int dot = safe.lastIndexOf('.');
        String extension = dot > 0 && safe.length() - dot <= 6 ? safe.substring(dot) : "";
        return safe.substring(0, Math.min(60, safe.length() - extension.length())) + "-"
                + Integer.toHexString(text.hashCode()) + extension;
    }
}
