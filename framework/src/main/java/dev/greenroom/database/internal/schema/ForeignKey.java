package dev.greenroom.database.internal.schema;

import java.util.List;

/**
 * A foreign key, as it was declared.
 *
 * @param validated if not, older rows may lack their parent
 */
public record ForeignKey(
        long child,
        List<String> childColumns,
        long parent,
        List<String> parentColumns,
        OnDelete onDelete,
        boolean validated) {

    /** What deleting the parent does to a child. */
    public enum OnDelete {
        /** NO ACTION or RESTRICT. */
        REFUSE,
        CASCADE,
        /** SET NULL or SET DEFAULT. */
        DETACH;

        static OnDelete of(String code) {
            return switch (code) {
                case "c" -> CASCADE;
                case "n", "d" -> DETACH;
                default -> REFUSE;
            };
        }
    }
}
