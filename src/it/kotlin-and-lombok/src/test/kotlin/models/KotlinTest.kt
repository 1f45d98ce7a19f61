package models

import dev.greenroom.GreenroomTest
import dev.greenroom.data.DataFileSource
import dev.greenroom.data.Factory
import dev.greenroom.data.Fake
import java.math.BigDecimal
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.springframework.context.annotation.Import

data class Product(val name: String, val price: BigDecimal, val stock: Int = 3, val note: String? = "none") {
    val slug = name.lowercase()
    val label by lazy { "$name, $stock left" }
    var isListed = false

    init {
        require(stock >= 0) { "stock must not be negative" }
    }
}

@JvmInline value class Sku(val text: String)

data class Line(val sku: Sku, val count: Int)

class Products : Factory<Product>() {
    override fun define(fake: Fake) = Product("Lamp", BigDecimal.TEN).apply { isListed = true }
}

class Lines : Factory<Line>() {
    override fun define(fake: Fake) = Line(Sku("A"), 1)
}

@GreenroomTest
@Import(Products::class, Lines::class)
class KotlinTest {

    @Test
    fun aDataClassIsCopiedByItsConstructor(products: Products) {
        val desk = products.with(Product::name, "Desk").with({ it.stock }, 0).with(Product::note, null).build()

        assertThat(desk).isEqualTo(Product("Desk", BigDecimal.TEN, 0, null))
        assertThat(listOf(desk.slug, desk.label, desk.isListed)).containsExactly("desk", "Desk, 0 left", true)
        assertThatThrownBy { products.with(Product::stock, -1).build() }.hasMessageContaining("must not be negative")
    }

    @Test
    fun aVarIsSet(products: Products) {
        assertThat(products.with(Product::isListed, false).build().isListed).isFalse()
    }

    @Test
    fun aValueClassIsAValue(lines: Lines) {
        assertThat(lines.with(Line::sku, Sku("B")).withSequence(Line::count) { it * 10 }.build())
            .isEqualTo(Line(Sku("B"), 10))
    }

    @ParameterizedTest
    @DataFileSource("products.csv")
    fun anEmptyCellGetsTheDefaultAndANullDoesNot(product: Product) {
        assertThat(product).isEqualTo(Product("Lamp", BigDecimal("1234.50"), 3, null))
    }
}
