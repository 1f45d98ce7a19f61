package models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.data.DataFileSource;
import dev.greenroom.data.Factory;
import dev.greenroom.data.Fake;
import java.math.BigDecimal;
import lombok.Builder;
import lombok.Data;
import lombok.Getter;
import lombok.Value;
import lombok.With;
import lombok.experimental.Accessors;
import lombok.experimental.SuperBuilder;
import models.shipping.Crate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.springframework.context.annotation.Import;

@GreenroomTest
@Import({LombokTest.Values.class, LombokTest.Builts.class, LombokTest.Fluents.class, LombokTest.Crates.class})
class LombokTest {

    private static final BigDecimal PRICE = new BigDecimal("1234.50");

    @Value
    @With
    static class Immutable {
        String name;
        BigDecimal price;
        Integer stock;
        String note;
    }

    @Value
    @Builder
    static class WithDefaults {
        String name;
        BigDecimal price;

        @Builder.Default
        int stock = 3;

        @Builder.Default
        String note = "none";
    }

    @Getter
    @SuperBuilder
    abstract static class Named {
        private final String name;
    }

    @Getter
    @SuperBuilder
    static class Built extends Named {
        private final BigDecimal price;

        @Builder.Default
        private final int stock = 3;

        private String note;
    }

    @Data
    @Accessors(fluent = true)
    static class Fluent {
        private String name;
        private BigDecimal price;
        private int stock = 3;
        private String note = "none";
    }

    static class Values extends Factory<Immutable> {
        @Override
        protected Immutable define(Fake fake) {
            return new Immutable("Lamp", PRICE, 1, "none");
        }
    }

    static class Builts extends Factory<Built> {
        @Override
        protected Built define(Fake fake) {
            return Built.builder().name("Lamp").price(PRICE).build();
        }
    }

    static class Fluents extends Factory<Fluent> {
        @Override
        protected Fluent define(Fake fake) {
            return new Fluent().name("Lamp");
        }
    }

    static class Crates extends Factory<Crate> {
        @Override
        protected Crate define(Fake fake) {
            return new Crate();
        }
    }

    @Test
    void aValueIsCopied(Values values) {
        assertThat(values.with(Immutable::getNote, "red")
                        .with(Immutable::getStock, 2)
                        .build())
                .isEqualTo(new Immutable("Lamp", PRICE, 2, "red"));
    }

    @Test
    void aClassThatOnlyABuilderCreatesIsCopied(Builts builts) {
        assertThat(builts.with(Built::getName, "Desk")
                        .with(Built::getNote, "red")
                        .build())
                .extracting(Built::getName, Built::getPrice, Built::getStock, Built::getNote)
                .containsExactly("Desk", PRICE, 3, "red");
    }

    @Test
    void fluentAccessorsAreProperties(Fluents fluents) {
        assertThat(fluents.with(Fluent::stock, 0).build())
                .isEqualTo(new Fluent().name("Lamp").stock(0));
    }

    @Test
    void aGetterMayComeFromAPackagePrivateClass(Crates crates) {
        assertThat(crates.with(Crate::getOwner, "Ada").build().getOwner()).isEqualTo("Ada");
    }

    @ParameterizedTest
    @DataFileSource("products.csv")
    void aRowBecomesAValue(Immutable row) {
        assertThat(row).isEqualTo(new Immutable("Lamp", PRICE, null, null));
    }

    @ParameterizedTest
    @DataFileSource("products.csv")
    void aRowGetsTheBuildersDefaults(WithDefaults row) {
        assertThat(row).isEqualTo(new WithDefaults("Lamp", PRICE, 3, null));
    }

    @ParameterizedTest
    @DataFileSource("products.csv")
    void aRowFillsASuperclassToo(Built row) {
        assertThat(row)
                .extracting(Built::getName, Built::getPrice, Built::getStock)
                .containsExactly("Lamp", PRICE, 3);
    }

    @ParameterizedTest
    @DataFileSource("products.csv")
    void aRowIsSetFluently(Fluent row) {
        assertThat(row).isEqualTo(new Fluent().name("Lamp").price(PRICE).note(null));
    }
}
