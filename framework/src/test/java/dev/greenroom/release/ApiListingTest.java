package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Shows that the check of the API tells a break from growth. */
class ApiListingTest {

    public static class Shop implements Serializable {
        public static final int LIMIT = 3;

        public List<String> names() {
            return List.of();
        }

        public String owner() {
            return "";
        }

        protected void open(int hour) {}
    }

    public static final class BrokenShop {
        public static final int LIMIT = 4;

        public List<Object> names() {
            return List.of();
        }

        public @Nullable String owner() {
            return null;
        }

        protected void open(int hour) throws IOException {}
    }

    static class HiddenBase implements Serializable {
        public String owner() {
            return "";
        }
    }

    public static class GrownShop extends HiddenBase {
        public static final int LIMIT = 3;

        public List<String> names() {
            return List.of();
        }

        protected void open(int hour) {}

        public void close() {}
    }

    @Test
    void aClassKeepsItsMembersSupertypesAndSubclasses() {
        assertThat(breaks(Shop.class, GrownShop.class)).isEmpty();
        assertThat(breaks(Shop.class, BrokenShop.class))
                .containsExactly(
                        "Gone or changed: T: can be extended",
                        "Gone or changed: T: is a java.io.Serializable",
                        "Gone or changed: T: lets a subclass override names()",
                        "Gone or changed: T: lets a subclass override open(int)",
                        "Gone or changed: T: lets a subclass override owner()",
                        "Gone or changed: T: protected void open(int)",
                        "Gone or changed: T: public java.lang.String owner()",
                        "Gone or changed: T: public java.util.List<java.lang.String> names()",
                        "Gone or changed: T: public static final int LIMIT = 3");
    }

    public interface Till {
        void pay();
    }

    public interface GrownTill {
        default void pay() {}

        default void refund() {}
    }

    public interface BrokenTill extends Runnable {
        void pay();

        void refund();
    }

    @Test
    void anInterfaceGrowsOnlyByDefaultMethods() {
        assertThat(breaks(Till.class, GrownTill.class)).isEmpty();
        assertThat(breaks(Till.class, BrokenTill.class))
                .containsExactly("New: T: requires refund()", "New: T: requires run()");
    }

    @Test
    void aNewTypeMayRequireAnything() {
        assertThat(ApiListing.breaks(List.of(), ApiListing.of(Till.class))).isEmpty();
    }

    @Target(ElementType.METHOD)
    public @interface Mark {
        String reason() default "";
    }

    @Target({ElementType.METHOD, ElementType.TYPE})
    public @interface GrownMark {
        String reason() default "";

        int[] times() default {};
    }

    @Target(ElementType.TYPE)
    public @interface BrokenMark {
        String reason() default "none";

        int times();
    }

    @Test
    void anAnnotationKeepsItsTargetsAndDefaults() {
        assertThat(breaks(Mark.class, GrownMark.class)).isEmpty();
        assertThat(breaks(Mark.class, BrokenMark.class))
                .containsExactly(
                        "Gone or changed: T: applies to METHOD",
                        "Gone or changed: T: reason() defaults to \"\"",
                        "New: T: requires times()");
    }

    public enum Size {
        SMALL
    }

    public enum GrownSize {
        SMALL,
        LARGE
    }

    @Test
    void anEnumKeepsItsConstants() {
        assertThat(breaks(Size.class, GrownSize.class)).isEmpty();
        assertThat(breaks(GrownSize.class, Size.class))
                .containsExactly("Gone or changed: T: public static final T LARGE");
    }

    public record Price(int pounds, int pence) {}

    public record SwappedPrice(int pence, int pounds) {}

    @Test
    void aRecordKeepsItsComponentsInOrder() {
        assertThat(breaks(Price.class, SwappedPrice.class))
                .containsExactly("Gone or changed: T: public static record (int pounds, int pence)");
    }

    @Test
    void theSubpackagesOfAnInternalPackageAreInternal() {
        assertThat(List.of(
                        "dev.greenroom.cleanup.Cleanup",
                        "dev.greenroom.cleanup.internal.Any",
                        "dev.greenroom.cleanup.internal.journal.Any"))
                .map(ApiListing::isInternal)
                .containsExactly(false, true, true);
    }

    /** As if both were versions of one type, T. */
    private static List<String> breaks(Class<?> released, Class<?> now) {
        return ApiListing.breaks(listingOf(released), listingOf(now));
    }

    private static List<String> listingOf(Class<?> type) {
        return ApiListing.of(type).stream()
                .map(line -> line.replace(type.getName(), "T"))
                .toList();
    }
}
