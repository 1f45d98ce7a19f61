package dev.greenroom.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.seed.Row;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The suite's audit shows that each table is left as it was. */
@GreenroomTest
class SchemaSeedingIT {

    @ParameterizedTest
    @CsvSource({
        "account, email",
        "product, sku",
        "product_image, product_id",
        "cart_item, account_id",
        "discount, percent",
        "purchase, account_id",
        "purchase_line, purchase_id"
    })
    void seedsAnyTableWithNoValues(String table, String requiredColumn, DatabaseSeeder database) {
        Row row = database.seed(table, Map.of());

        assertThat(row.get(requiredColumn)).isNotNull();
    }
}
